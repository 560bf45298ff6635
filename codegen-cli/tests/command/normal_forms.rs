use crate::glush;

#[test]
fn the_working_of_each_stage() {
    insta::assert_snapshot!(glush(&["show", "cycles.cfg", "--as", "proper", "--steps"]).stdout);
}

#[test]
fn the_cyk_table() {
    let ran = glush(&["match", "balanced.glush", "--steps", "--word", "abba", "--word", "aab"]);
    assert_eq!(ran.status, 1);
    insta::assert_snapshot!(ran.stdout);
    let ran = glush(&["match", "catalan.cfg", "--steps", "--word", "a"]);
    assert_eq!((ran.status, ran.stderr.as_str()), (2, "error: `--steps` needs `--engine cyk`\n"));
}

#[test]
fn every_form_reads_back_with_its_working() {
    let folder = tempfile::tempdir().unwrap();
    let forms = ["grammar", "reduced", "no-epsilon", "no-unit", "proper", "cnf", "gnf"];
    let forms = forms.map(|form| (form, "cfg")).into_iter();
    for (form, extension) in forms.chain([("pda", "pda"), ("pda-gnf", "pda")]) {
        let path = folder.path().join(format!("form.{extension}"));
        for regex in ["[a&&b]", "", r#"(S[0-9]"| )*"#] {
            let shown = glush(&["show", "-e", regex, "--as", form, "--steps"]);
            std::fs::write(&path, &shown.stdout).unwrap();
            let verdicts = |source: &[&str]| {
                let words = ["-w", "", "-w", "S1\" ", "-w", "S1", "--json"];
                let ran = glush(&[&["match"], source, &words].concat());
                ran.json().iter().map(|it| it["accepted"] == true).collect::<Vec<_>>()
            };
            let read_back = verdicts(&[path.to_str().unwrap()]);
            assert_eq!(read_back, verdicts(&["-e", regex]), "{form}:\n{}", shown.stdout);
        }
    }
}

#[test]
fn a_form_past_the_size_limit_is_refused() {
    let ran = glush(&["show", "lists.abnf", "--as", "gnf", "--limit", "size=40"]);
    assert_eq!((ran.status, ran.stdout.as_str()), (2, ""));
    assert!(ran.stderr.contains("`size` limit"), "{}", ran.stderr);
}

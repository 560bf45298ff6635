use serde_json::json;

use crate::glush;

#[test]
fn the_status_and_the_fields_say_how_two_languages_lie() {
    let cases = [
        (["-e", "(a*b*)*", "-e", "[ab]*"].as_slice(), 0, json!([true, true, null, null])),
        (&["-e", "a+", "-e", "a*|b"], 1, json!([true, false, null, ""])),
        (&["-e", "[^\\s\\S]", "-e", ""], 1, json!([true, false, null, ""])),
        (&["-e", "(ab)*", "mirror.cfg"], 1, json!([false, false, "ab", "aa"])),
        (&["mirror.cfg", "-e", "([ab][ab])*"], 1, json!([true, false, null, "ab"])),
        (&["-e", "abba|bb", "mirror.cfg"], 1, json!([true, false, null, ""])),
        (&["-e", "(aa)*", "mirror.cfg"], 1, json!([null, false, null, "bb"])),
        (
            &["mirror.cfg", "mirror.cfg", "--limit", "steps=100000"],
            2,
            json!([null, null, null, null]),
        ),
        (&["--textbook", "-e", "a(b+ε)", "-e", "ab+a"], 0, json!([true, true, null, null])),
        (&["--textbook", "-e", "(a+b)*a", "-e", "Σ*a"], 0, json!([true, true, null, null])),
        (&["--textbook", "-e", "Σ*", "mirror.cfg"], 1, json!([false, true, "a", null])),
        (&["--textbook", "-e", "a^*b^{+}^", "-e", "a*bb*\\^"], 0, json!([true, true, null, null])),
        (&["closures.glush:Spaced", "-e", " *(a *)*b *"], 0, json!([true, true, null, null])),
        (&["three_counts.cfg", "-e", "abc|aabbcc"], 1, json!([false, true, "aaabbbccc", null])),
        (
            &["-e", "a+b+c+", "three_counts.cfg", "--limit", "steps=1000000"],
            1,
            json!([false, null, "aabc", null]),
        ),
    ];
    for (sources, status, expected) in cases {
        let ran = glush(&[&["compare", "--json"], sources].concat());
        let fields = ["left_in_right", "right_in_left", "only_left", "only_right"];
        assert_eq!(
            json!(fields.map(|field| ran.json()[0][field].clone())),
            expected,
            "{sources:?}"
        );
        assert_eq!(ran.status, status, "{sources:?}");
    }
    assert_eq!(glush(&["compare", "mirror.cfg"]).status, 2);
}

#[test]
fn the_text_says_why_a_question_is_undecided() {
    insta::assert_snapshot!(glush(&["compare", "-e", "(aa)*", "mirror.cfg"]).stdout);
}

#[test]
fn a_difference_in_one_deep_production_is_found() {
    let folder = tempfile::tempdir().unwrap();
    let [old, new] = ["null", "nil"].map(|word| {
        let path = folder.path().join(format!("{word}.glush"));
        let rules = format!(r#"v = "[" v* "]" | r"[0-9]" | r"[a-m]" | "<<<<<<" ("x" | "{word}");"#);
        std::fs::write(&path, format!("grammar G {{ {rules} }}")).unwrap();
        path.to_str().unwrap().to_owned()
    });
    assert_eq!(glush(&["compare", "--json", &old, &new]).json()[0]["only_left"], "<<<<<<null");
}

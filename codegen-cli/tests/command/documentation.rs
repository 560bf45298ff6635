//! `completions` and `man`.

use crate::glush;

#[test]
fn each_shell_gets_the_commands_and_their_flags() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let ran = glush(&["completions", shell]);
        assert_eq!((ran.status, &*ran.stderr), (0, ""), "{shell}");
        for word in ["glush", "derive", "crate-path", "rightmost"] {
            assert!(ran.stdout.contains(word), "{shell} lacks {word}");
        }
    }
    let ran = glush(&["completions", "dos"]);
    assert!(ran.status == 2 && ran.stdout.is_empty() && ran.stderr.contains("zsh"));
}

#[test]
#[cfg(target_os = "linux")]
fn bash_completes_a_command_a_flag_and_a_value() {
    let script = glush(&["completions", "bash"]).stdout;
    let cases = [
        ("glush", "ma", "match man\n"),
        ("glush gen", "--cr", "--crate-path\n"),
        ("glush match --engine", "c", "cyk\n"),
    ];
    for (before, word, offered) in cases {
        let (place, last) = (before.split(' ').count(), before.rsplit(' ').next().unwrap());
        let program = format!(
            "{script}\nCOMP_WORDS=({before} {word}) COMP_CWORD={place}\n\
             _glush glush {word} {last}; echo ${{COMPREPLY[*]}}"
        );
        let output = std::process::Command::new("bash").args(["-c", &program]).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout), offered);
    }
}

#[test]
fn the_manual_page_has_each_command_with_the_flags_of_its_help() {
    let ran = glush(&["man"]);
    assert_eq!((ran.status, &*ran.stderr), (0, ""));
    let page = ran.stdout.replace("\\-", "-");
    assert!(page.contains(".TH glush 1") && page.contains("The exit status is 0"));
    assert!(page.is_ascii() && page.contains(r"\[u03B5]"));
    let help = glush(&["--help"]).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands: Vec<_> = listed.map_while(|line| line.split_whitespace().next()).collect();
    assert!(commands.contains(&"gen"));
    for command in commands.into_iter().filter(|&command| command != "help") {
        let mut sections = page.split("\n.SS ");
        let section = sections.find(|it| it.lines().next() == Some(command)).expect(command);
        assert!(!section.contains("\n.SH"), "{command}");
        let help = glush(&[command, "--help"]).stdout;
        let usage = help.lines().filter(|line| line.trim_start().starts_with('-'));
        for flag in usage.filter_map(|line| line.split(' ').find(|it| it.starts_with("--"))) {
            assert!(section.contains(flag), "{command} lacks {flag}");
        }
    }
}

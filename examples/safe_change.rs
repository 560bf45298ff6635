//! A change to a pattern, proved safe when the program is built. Take the `_` out of `UserName`, and
//! the build fails with the shortest name that would be locked out.

glush::regular! {
    OldUserName = r"[a-z][a-z0-9_]{2,15}" - Reserved;
    Reserved = "root" | "admin";

    /// Now also with capitals and dots, and longer.
    pub UserName = r"[A-Za-z][A-Za-z0-9_.]{2,31}" - Reserved - r".*\.\..*";

    // Every name that was ever accepted still is.
    assert OldUserName <= UserName;
    // No name can leave its folder, or be taken for a number.
    assert disjoint(UserName, r"(?s).*(/|\.\.).*" | r"[0-9]+");
}

fn main() {
    for (name, is_valid) in [("old_name", true), ("New.Name", true), ("a..b", false)] {
        println!("{name}: {}", UserName.accepts(name));
        assert_eq!(UserName.accepts(name), is_valid);
    }
}

#[test]
fn it_runs() {
    main();
}

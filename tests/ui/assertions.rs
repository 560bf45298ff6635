glush::grammar! {
    Old = r"[0-9]{1,3}";
    New = r"0|[1-9][0-9]*";
    grammar Dyck { s = "(" s ")" s | ""; }
    grammar Nested { s = "(" s ")" | ""; }

    assert Old <= New;
    assert New == r"[1-9]+";
    assert disjoint(Dyck, r".{4}");
    assert Nested <= Dyck;
    assert Old < New;
}

fn main() {}

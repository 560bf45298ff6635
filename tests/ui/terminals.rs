glush::regular! {
    MeantAsRegex = "[a-z]+";
    HalfOpen = 'a'..'z';
    Backwards = 'z'..='a';
    Mixed = 'a'..=b'z';
    Octet = b"\xFF";
    RawOctets = br"a";
    Number = 7;
    NoCount = "a"{many};
    ThreeCounts = "a"{1, 2, 3};
    CountsBackwards = "a"{3, 2};
    HugeCount = "a"{4000000000};
    #[glush(nesting = 2)]
    Deep = ((("a")));
}

fn main() {}

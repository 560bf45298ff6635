glush::grammar! {
    Digit = '0'..='9';
    Misspelt = Digti+;
    UsesBroken = Misspelt "a";
    Circular = "(" Circular? ")";
    #[glush(bytes)]
    High = b'\x80'..=b'\xFF';
    OverCharacters = High;
    #[glush(bytes)]
    OverOctets = 'α'..='ω';
    grammar Undefined { list = itme*; item = "a"; }
    grammar Anchored { s = r"^a" s | ""; }
}

fn main() {}

#![deny(deprecated)]

glush::grammar! {
    #[cfg(unix)]
    End = "\n";
    #[cfg(not(unix))]
    End = "\r\n";
    Line = "a" End;

    #[cfg_attr(unix, glush(bytes))]
    Octets = "a";

    grammar Twice {
        #[cfg(unix)]
        s = "a";
        #[cfg(not(unix))]
        s = "b";
    }

    enum Token {
        #[cfg_attr(unix, cfg(test))]
        A = "a",
    }
}

fn main() {}

glush::grammar! {
    grammar NoInclude = "partial.abnf";
    grammar NoPath = include(partial);
    grammar UnknownArgument = include("partial.abnf", strat = "greeting");
    grammar TwoStarts = include("partial.abnf", start = "name", start = "greeting");
    grammar Missing = include("missing.abnf");
    grammar UnknownNotation = include("notes.txt");
    grammar UnknownStart = include("partial.abnf", start = "greting");
    grammar Mistaken = include("mistaken.abnf");
    grammar Unclosed = include("unclosed.glush");
    grammar Circular = include("circular.glush");
    #[glush(file_bytes = 10)]
    grammar Large = include("partial.abnf");
}

glush::grammar! {
    pub grammar Prose = include("partial.abnf");
    pub grammar Undefined = include("partial.abnf", start = "farewell");
}

fn main() {}

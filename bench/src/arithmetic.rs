//! Arithmetic to its value, against `lalrpop` with a `logos` lexer, and `peg`.
//!
//! Glush runs it twice: with tokens and precedence, and as a textbook grammar over characters.

use std::hint::black_box;

use logos::Logos;

use crate::harness::{Row, Tool};
use crate::random::{DIGITS, Random};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    peer,
    "/arithmetic_peer.rs"
);

fn number(digits: &str) -> u64 {
    digits.parse().expect("the numbers are short")
}

glush::grammar! {
    #[glush(methods(evaluate))]
    grammar WithTokens {
        skip " "+;
        token digits = r"[0-9]+";
        left "+" "-";
        left "*";
        expr -> u64 = a:expr "+" b:expr => { a.wrapping_add(b) }
                    | a:expr "-" b:expr => { a.wrapping_sub(b) }
                    | a:expr "*" b:expr => { a.wrapping_mul(b) }
                    | "(" e:expr ")" => { e }
                    | n:digits => { number(n) };
    }

    #[glush(methods(evaluate))]
    grammar Scannerless {
        sum -> u64 = a:sum "+" " "* b:product => { a.wrapping_add(b) }
                   | a:sum "-" " "* b:product => { a.wrapping_sub(b) }
                   | product;
        product -> u64 = a:product "*" " "* b:atom => { a.wrapping_mul(b) } | atom;
        atom -> u64 = "(" " "* e:sum ")" " "* => { e } | n:r"[0-9]+" " "* => { number(n) };
    }
}

#[derive(Clone, Debug, Logos)]
#[logos(skip " +")]
pub enum Token<'a> {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+")]
    Digits(&'a str),
}

fn by_lalrpop(text: &str) -> Option<u64> {
    let tokens =
        Token::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)));
    peer::ExprParser::new().parse(tokens).ok()
}

peg::parser! {
    grammar descent() for str {
        pub rule expr() -> u64 = precedence! {
            a:(@) "+" _ b:@ { a.wrapping_add(b) }
            a:(@) "-" _ b:@ { a.wrapping_sub(b) }
            --
            a:(@) "*" _ b:@ { a.wrapping_mul(b) }
            --
            n:$(['0'..='9']+) _ { number(n) }
            "(" _ e:expr() ")" _ { e }
        }
        rule _ = quiet! { " "* }
    }
}

/// A sum of products of `terms` atoms, whose brackets nest at most `depth` deep.
fn expression(random: &mut Random, terms: usize, depth: usize) -> String {
    let mut text = String::new();
    for term in 0..terms {
        if term > 0 {
            text += random.pick(&[" + ", " - ", " * ", "*"]);
        }
        if depth > 0 && random.within(0..=4) == 0 {
            let terms = random.within(2..=4);
            text += &format!("({})", expression(random, terms, depth - 1));
        } else {
            text += &random.word(DIGITS, 1..=5);
        }
    }
    text
}

/// A tool that adds up the values of `texts`.
fn tool<'a>(
    name: &'static str,
    texts: &'a [String],
    value: impl Fn(&str) -> Option<u64> + 'a,
) -> Tool<'a> {
    Tool::new(name, move || total(texts, &value))
}

fn total(texts: &[String], value: impl Fn(&str) -> Option<u64>) -> usize {
    let values = black_box(texts).iter().map(|text| value(text).expect("it is an expression"));
    values.fold(0, u64::wrapping_add) as usize
}

pub fn measure(row: &mut Row) {
    let random = &mut Random::default();
    let long = [expression(random, 50_000, 6)];
    let short: Vec<String> = (0..10_000).map(|_| expression(random, 4, 2)).collect();
    let mut compare = |work, texts: &[String], ours: fn(&str) -> Option<u64>| {
        let tools = vec![
            tool("glush", texts, ours),
            tool("lalrpop", texts, by_lalrpop),
            tool("peg", texts, |text| descent::expr(text).ok()),
        ];
        row.compare(work, texts.iter().map(String::len).sum(), total(texts, by_lalrpop), tools);
    };
    compare("one long expression", &long, |text| WithTokens.evaluate(text).ok());
    compare("short expressions", &short, |text| WithTokens.evaluate(text).ok());
    compare("long, with no lexer", &long, |text| Scannerless.evaluate(text).ok());
}

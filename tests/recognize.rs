//! What the macros compile to: `accepts`, `check`, `stream`, `accepts_const`, and what they allocate.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use glush::{ErrorKind, Found, Recognizer, StreamOf};

glush::regular! {
    Date = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";
    Word = r"\w{1,64}";
    Field = r"[^;]{1,5000}";
    Far = r"[ab]*a[ab]{100}\b";
    VeryFar = r"[ab]*a[ab]{1100}";
    #[glush(bytes)]
    Frame = b"\x02" r"[\x80-\xFF]+" b"\x03";
    #[glush(methods(accepts))]
    #[derive(Clone, PartialOrd)]
    Lean = "a"+;
    #[cfg(any())]
    Absent = "a";
}

glush::grammar! {
    grammar Json = include("examples/grammars/json.abnf");
    grammar Integers = include("examples/grammars/json.abnf") { number = r"[0-9]+"; };
    #[glush(depth = 4)]
    grammar Shallow { s = "(" s ")" s | ""; }
    #[glush(engine = "cyk")]
    grammar Balanced { s = s s | "a" s "b" | "b" s "a" | ""; }
    Lines = (Json "\0")+;
}

thread_local! {
    /// The bytes that this thread holds, and the most that it has held.
    static HEAP: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

fn count(change: isize) {
    let (now, most) = HEAP.get();
    HEAP.set((now + change, most.max(now + change)));
}

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn peak_heap(work: impl FnOnce()) -> isize {
    HEAP.set((0, 0));
    work();
    HEAP.get().1
}

#[test]
fn an_error_says_where_what_and_instead() {
    let error = Json.check("[\n  \"é\", tru\n]").unwrap_err();
    assert_eq!(
        (error.kind(), error.offset(), error.line(), error.column()),
        (ErrorKind::Unexpected, 13, 2, 11)
    );
    assert_eq!(error.found(), Found::Char('\n'));
    assert_eq!(error.to_string(), r"line 2, column 11: unexpected '\n', expected 'e'");
    assert_eq!(Date.check("2024-0").unwrap_err().kind(), ErrorKind::Incomplete);
    assert_eq!(
        Frame.check(b"\x02a").unwrap_err().to_string(),
        "line 1, column 2: unexpected 'a', expected 0x80..=0xFF"
    );
}

fn any_split_gives_check(language: impl Recognizer, input: &[u8]) {
    for split in 0..=input.len() {
        let mut stream = language.stream();
        let fed = stream.feed(&input[..split]).and_then(|()| stream.feed(&input[split..]));
        assert_eq!(stream.is_complete(), language.accepts(input));
        assert_eq!(fed.and_then(|()| stream.finish()), language.check(input));
    }
}

#[test]
fn streams() {
    for input in [
        "[\"€😀\"]".as_bytes(),
        "[\n\"é\"é".as_bytes(),
        b"\"\xE2\x82",
        b"\"\xE2\x82a\"",
        "añ€".as_bytes(),
    ] {
        any_split_gives_check(Json, input);
        any_split_gives_check(Word, input);
    }
    let mut stream: StreamOf<Date> = Date.stream();
    stream.feed("2024").unwrap();
    assert!(stream.expected().contains('-') && !stream.expected().contains('0'));
    assert!(stream.clone().feed("x").is_err() && stream.feed("-01-02").is_ok());
}

#[test]
fn each_engine_and_option() {
    const _: () = assert!(
        Date.accepts_const(b"2024-01-02")
            && !Json.accepts_const(b"[1,]")
            && Json.accepts_const(b"[[1]]")
    );
    assert!(Field.accepts("é".repeat(5000)) && !Field.accepts("é".repeat(5001)));
    assert!(Frame.accepts(b"\x02\xFF\x03") && Lean.accepts("aa"));
    assert!(Integers.accepts("[007]") && !Integers.accepts("[1.5]"));
    assert!(Balanced.accepts("abba") && !Balanced.accepts("aba"));
    assert!(Lines.accepts("[1]\0{}\0") && !Lines.accepts("[1]"));
    assert_eq!(size_of::<Json>(), 0);
}

#[test]
fn a_regex_with_no_small_dfa_runs_with_no_heap() {
    const _: () = assert!(Far.accepts_const(&[b'a'; 101]) && !Far.accepts_const(&[b'a'; 100]));
    let (far, very_far) = (format!("ba{}", "b".repeat(100)), format!("ba{}", "b".repeat(1100)));
    let heap = peak_heap(|| {
        assert!(Far.accepts(&far) && !Far.accepts(&very_far) && VeryFar.accepts(&very_far));
        let error = VeryFar.check(&far).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Incomplete, far.len()));
        assert!(error.expected().ranges().eq(['a'..='b']) && !error.expected().allows_end());
    });
    assert_eq!(heap, 0);
    any_split_gives_check(Far, far.as_bytes());
    any_split_gives_check(Far, (far + "é").as_bytes());
}

#[test]
fn a_fixed_stack_ends_in_a_limit() {
    assert!(Shallow.accepts("(((())))") && !Shallow.accepts("((((()))))"));
    let error = Shallow.check("((((()))))").unwrap_err();
    assert_eq!((error.kind(), error.offset(), error.limit()), (ErrorKind::Limit, 4, Some("depth")));
    assert!(std::panic::catch_unwind(|| Shallow.accepts_const(b"((((()))))")).is_err());
}

#[test]
fn dfa_and_a_fixed_stack_allocate_nothing() {
    let heap = peak_heap(|| {
        assert!(
            Word.accepts("größe")
                && Word.check("a b").is_err()
                && Word.stream().feed("é!").is_err()
        );
        assert!(Shallow.accepts("(())") && Shallow.check("())").is_err());
    });
    assert_eq!(heap, 0);
}

#[test]
fn a_million_levels_take_two_bytes_each() {
    let deep = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
    // While the stack grows, the old half-sized block is still held.
    assert!(peak_heap(|| assert!(Json.accepts(&deep))) <= 4_000_000);
    assert_eq!(Json.check(&deep[1..]).unwrap_err().offset(), deep.len() - 2);
}

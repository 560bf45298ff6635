//! What may come next, as an input field or a text generator wants to know at each step.

glush::regular! {
    Alarm = r"([01][0-9]|2[0-3]):[0-5][0-9]" (" " ("daily" | "once"))?;
}

/// The keys to leave enabled after `typed`.
fn keys_after(typed: &str) -> Result<String, glush::Error> {
    let mut stream = Alarm.stream();
    stream.feed(typed)?;
    Ok(stream.expected().ranges().flatten().collect())
}

/// Builds a text from the first of the `wished` pieces that fits at each step.
fn generate(wished: &[&str]) -> String {
    let (mut stream, mut text) = (Alarm.stream(), String::new());
    // A clone tries a piece, and the stream itself stays as it was.
    while let Some(piece) = wished.iter().find(|piece| stream.clone().feed(piece).is_ok()) {
        stream.feed(piece).expect("the clone took it");
        text += piece;
    }
    assert!(stream.is_complete());
    text
}

fn main() -> Result<(), glush::Error> {
    assert_eq!(keys_after("")?, "012");
    assert_eq!(keys_after("2")?, "0123");
    assert_eq!(keys_after("23:59 ")?, "do");

    let text = generate(&["99", "75", "07", " weekly", " once", ":"]);
    println!("{text}");
    assert_eq!(text, "07:07 once");
    Ok(())
}

#[test]
fn it_runs() -> Result<(), glush::Error> {
    main()
}

//! The fields of a log, by captures. A group is a field, so a wrong name does not compile.

glush::regular! {
    Time = r"(?<time>[0-9]{2}:[0-9]{2}:[0-9]{2})";
    Request = r"(?<method>GET|POST|PUT) (?<path>/\S*)";
    Entry = r"(?m)^" Time " " Request r" (?<status>[1-5][0-9]{2})(?: (?<millis>[0-9]+)ms)?";
}

const LOG: &str = "\
09:14:02 GET /index.html 200 12ms
09:14:03 cache warmed
09:14:07 POST /login 401
09:14:09 GET /report 500 2304ms
";

fn main() {
    let mut failed = Vec::new();
    for entry in Entry.captures_iter(LOG) {
        // Only a group that a match can do without is an `Option`.
        let millis = entry.millis.unwrap_or("?");
        println!("{} {:<4} {:<12} took {millis} ms", entry.time, entry.method, entry.path);
        if !entry.status.starts_with('2') {
            failed.push(entry.path);
        }
    }
    assert_eq!(failed, ["/login", "/report"]);
    assert_eq!(Request.replace_all("then GET /a?key=1", "$method …"), "then GET …");
}

#[test]
fn it_runs() {
    main();
}

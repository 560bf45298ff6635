//! Sets of patterns that are matched line by line, and how they are declared.

use std::fmt::Write;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lines {
    SystemLog,
    WebLog,
    Code,
    UserAgents,
}

pub struct Set {
    pub name: String,
    pub lines: Lines,
    pub patterns: Vec<String>,
}

/// What rules for a system's log look for, each with a message that has it. `#` is a number, `@` an
/// address and `~` a word.
pub const EVENTS: [(&str, &str); 50] = [
    (
        r"Failed password for (?:invalid user )?\S+ from \d+\.\d+\.\d+\.\d+",
        "sshd[#]: Failed password for ~ from @ port # ssh2",
    ),
    (
        r"Accepted (?:publickey|password) for \w+",
        "sshd[#]: Accepted publickey for ~ from @ port # ssh2",
    ),
    (r"(?i)\berror\b", "app[#]: ERROR cannot open /var/lib/~/~.db"),
    (r"(?i)\bwarn(?:ing)?\b", "app[#]: Warning: the cache of ~ is stale"),
    (r"\b\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}\b", "named[#]: client @ query: ~.example IN A"),
    (r"Out of memory: Kill(?:ed)? process \d+", "kernel: Out of memory: Killed process # (~)"),
    (r"segfault at [0-9a-f]+ ip [0-9a-f]+", "kernel: ~[#]: segfault at # ip 7f# sp 7ffd#"),
    (
        r"session (?:opened|closed) for user \w+",
        "CRON[#]: pam_unix(cron:session): session opened for user ~",
    ),
    (
        r"(?i)connection (?:refused|reset|timed out)",
        "proxy[#]: connect to ~ failed: Connection refused",
    ),
    (r"sudo:.*COMMAND=\S+", "sudo: ~ : TTY=pts/# ; PWD=/home/~ ; COMMAND=/usr/bin/~"),
    (r"took \d{4,} ?ms", "api[#]: request for ~ took # ms"),
    (r"[\w.+-]+@[\w-]+\.[a-z]{2,}", "postfix/qmgr[#]: from=<~%~.example>, size=#"),
    (r"status=(?:bounced|deferred)", "postfix/smtp[#]: relay=none, delay=#, status=deferred"),
    (
        r"\b[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\b",
        "jobs[#]: started 3f2a91bc-7d10-4e5f-9a3b-0c1d2e3f4a5b for ~",
    ),
    (r"(?:[0-9a-f]{2}:){5}[0-9a-f]{2}", "dhcpd: DHCPACK on @ to 52:54:00:1a:2b:3c via eth0"),
    (r"I/O error, dev \w+, sector \d+", "kernel: blk_update_request: I/O error, dev sda, sector #"),
    (r"Started .+\.$", "systemd[1]: Started Daily ~ ~ activities."),
    (r"Stopp(?:ed|ing) .+", "systemd[1]: Stopping User Manager for UID #..."),
    (
        r"\w+\.service: Failed with result '[\w-]+'",
        "systemd[1]: ~.service: Failed with result 'exit-code'.",
    ),
    (r"\w+(?:Exception|Error): ", "java[#]: java.lang.IllegalStateException: ~ is closed"),
    (r"deadlock detected", "postgres[#]: deadlock detected in ~"),
    (r"duration: \d+\.\d+ ms", "postgres[#]: LOG: duration: #.# ms statement: SELECT ~ FROM ~"),
    (r"(?i)certificate .*expired", "nginx[#]: the certificate of ~.example has expired"),
    (
        r"upstream timed out.*upstream: \S+",
        "nginx[#]: upstream timed out (110) while reading, upstream: http://@/~",
    ),
    (
        r"\[UFW BLOCK\].*DPT=(?:22|23|3389)\b",
        "kernel: [UFW BLOCK] IN=eth0 SRC=@ DST=@ PROTO=TCP DPT=22",
    ),
    (r"[Ll]ink is (?:[Uu]p|[Dd]own)", "kernel: e1000e: eth0 NIC Link is Down"),
    (r"No space left on device", "rsync[#]: write to ~ failed: No space left on device"),
    (r"(?i)permission denied", "backup[#]: /srv/~/~: Permission denied"),
    (r#"apparmor="DENIED""#, r#"audit[#]: AVC apparmor="DENIED" operation="open" name="/etc/~""#),
    (r"temperature above threshold", "kernel: CPU#: Core temperature above threshold"),
    (r"Invalid user \S+ from", "sshd[#]: Invalid user ~ from @ port #"),
    (r"Ban \d+\.\d+\.\d+\.\d+", "fail2ban.actions[#]: NOTICE [sshd] Ban @"),
    (r"new user: name=\w+, UID=\d+", "useradd[#]: new user: name=~, UID=#"),
    (
        r"blocked for more than \d+ seconds",
        "kernel: INFO: task ~:# blocked for more than 120 seconds.",
    ),
    (r"\bHTTP/1\.[01]. 5\d\d\b", r#"haproxy[#]: @ "GET /~/~ HTTP/1.1" 503 #"#),
    (r"(?i)retry(?:ing)? (?:in|after) \d+", "agent[#]: no answer from ~, retrying in # s"),
    (r"exit(?:ed with)? (?:code|status) [1-9]\d*", "runner[#]: ~ exited with code #"),
    (r"Back-off restarting failed container", "kubelet[#]: Back-off restarting failed container ~"),
    (r"(?:Liveness|Readiness) probe failed", "kubelet[#]: Readiness probe failed for ~"),
    (r"clock (?:stepped|skew) by -?\d+", "chronyd[#]: System clock stepped by #.# seconds"),
    (r"[Tt]oo many open files", "cache[#]: accept: Too many open files"),
    (r"panic(?:ked at|:)", "worker[#]: thread '~' panicked at src/~.rs:#"),
    (r"new \w+-speed USB device number \d+", "kernel: usb 1-1: new high-speed USB device number #"),
    (r"(?i)(?:password|passwd|token)=\S+", "web[#]: redirect to /login?user=~&token=~"),
    (r"queue length \d{3,}", "broker[#]: ~ has queue length #"),
    (r"replica(?:tion)? lag \d+s", "db[#]: replication lag #s on ~"),
    (r"^\w{3} [ \d]\d 0[0-3]:.* login\[", "login[#]: ROOT LOGIN on tty#"),
    (r"SYN flooding on port \d+", "kernel: TCP: Possible SYN flooding on port #."),
    (r"\b(?:FATAL|CRIT(?:ICAL)?|EMERG)\b", "store[#]: FATAL lost the lock on ~"),
    (r"message repeated \d+ times", "rsyslogd: message repeated # times: [ ~ ]"),
];

const AGENTS: &str = r"Chrome/(\d+)\.(\d+) Firefox/(\d+)\.(\d+) Version/(\d+)\.(\d+).*Safari/ (?i)bot\b|crawl|spider Android.(\d+)
    Edge?/(\d+) OPR/(\d+) Windows.NT.(\d+)\.(\d+) Mac.OS.X.(\d+)[_.](\d+) iPhone.OS.(\d+)_(\d+) iPad;.*OS.(\d+) CrOS.\w+ Linux.(?:x86_64|i686|aarch64)
    SamsungBrowser/(\d+) ;.SM-[A-Z]\d{3}\w* Pixel.\d+a? ^curl/[\d.]+ ^Wget/ ^python-requests/\d ^Go-http-client/ ^okhttp/\d ^Java/\d+ MSIE.(\d+)\.\d
    Trident/.*rv:(\d+) (?:CriOS|FxiOS)/(\d+) YaBrowser/\d+ Vivaldi/\d+ UCBrowser/\d+ HeadlessChrome ;.wv\).*Chrome/ Mobile.*Safari FB(?:AN|AV)/ Instagram.\d+
    Googlebot(?:-\w+)?/\d bingbot/\d (?i)smart-?tv PlayStation.\d Xbox Kindle|Silk/\d Electron/\d+";

fn sets() -> [(&'static str, Lines, Vec<String>, &'static [usize]); 5] {
    let events = EVENTS.iter().map(|event| event.0.to_owned());
    let services = (0..50).map(|number| {
        let service = ["auth", "billing", "search", "mailer", "gateway"][number % 5];
        format!(r"{service}\[\d+\]: .*\bE{}\b", 1000 + 37 * number)
    });
    let attacks = r"(?i)union.{1,20}select \.\./\.\./ (?i)<script /wp-(?:admin|login) \s5\d\d\s\d+ \.(?:php|asp|cgi)\b ^10\.\d+\. POST\s/\w*api [?&]n=1\d\d\b \s404\s";
    let split = |text: &str| text.split_whitespace().map(String::from).collect();
    let rules: Vec<String> = events.chain(services).collect();
    // With many Unicode classes, the peer's lazy DFA runs out of room.
    let ascii = |rule: &String| {
        rule.replace(r"\b", r"(?-u:\b)").replace(r"\w", "[[:word:]]").replace(r"\d", "[0-9]")
    };
    [
        ("system log, ASCII", Lines::SystemLog, rules.iter().map(ascii).collect(), &[30, 50, 100]),
        ("system log", Lines::SystemLog, rules, &[5, 20, 50, 100]),
        ("web log", Lines::WebLog, split(attacks), &[10]),
        ("secrets", Lines::Code, crate::patterns::each_secret(), &[7, 100]),
        ("user agents", Lines::UserAgents, split(AGENTS), &[5, 40]),
    ]
}

pub fn all() -> Vec<Set> {
    let mut all = Vec::new();
    for (name, lines, patterns, counts) in sets() {
        for &count in counts {
            let patterns = patterns[..count].to_vec();
            all.push(Set { name: format!("set: {name}, {count}"), lines, patterns });
        }
    }
    all
}

/// The enums, and a list of functions that sum the numbers of the variants that match each line.
pub fn declarations() -> (String, String) {
    let (mut items, mut runners) = (String::new(), String::new());
    for (number, set) in all().iter().enumerate() {
        let variant = |(index, pattern)| format!("V{index} = r###\"{pattern}\"###,\n");
        let variants: String = set.patterns.iter().enumerate().map(variant).collect();
        writeln!(items, "#[glush(set, methods(matches))] enum Set{number} {{\n{variants}}}")
            .unwrap();
        let each = format!("lines.iter().flat_map(Set{number}::matches)");
        writeln!(runners, "|lines| {each}.map(|it| it as usize + 1).sum(),").unwrap();
    }
    (items, format!("&[{runners}]"))
}

//! Following a fix or a piece of advice gives a file that the real program accepts.

use crate::scratch::Scratch;

struct Program {
    file: &'static str,
    /// A good file. Each of its lines gets each typo in turn.
    text: &'static str,
    /// It prints nothing and succeeds if the program accepts the file.
    check: &'static str,
    /// A wrong line to add, words of the advice for it, and the line that comes of following that.
    advice: &'static [(&'static str, &'static str, &'static str)],
}

const SYSTEMD: Program = Program {
    file: "a.service",
    text: "[Unit]\nDescription=A server\nAfter=network.target\n[Service]\nType=notify\nExecStart=/bin/true\n\
           Restart=always\nRestartSec=1.5\nPrivateTmp=true\nProtectSystem=strict\nKillMode=mixed\nTimeoutSec=30\n",
    check: "systemd-analyze verify --man=no ./a.service",
    advice: &[
        ("Environment=APP.PORT=81", "`APP.PORT`", "Environment=APP_PORT=81"),
        ("Environment=NAME=a b", "`\"NAME=a b\"`", "Environment=\"NAME=a b\""),
        ("StandardOutput=syslog", "journal", "StandardOutput=journal"),
        ("MemoryLimit=1G", "`MemoryMax`", "MemoryMax=1G"),
        ("CPUShares=1024", "a tenth", "CPUWeight=102"),
        ("ExecStop=/bin/echo a | /bin/cat", "sh -c", "ExecStop=/bin/sh -c 'echo a | cat'"),
    ],
};

const SAMBA: Program = Program {
    file: "smb.conf",
    text: "[files]\npath = /tmp\nread only = no\nguest ok = yes\ncreate mask = 0644\n\
           [global]\nworkgroup = HOME\nsecurity = user\nmap to guest = Bad User\nmax log size = 1000\n",
    check: "testparm --suppress-prompt smb.conf 2>&1 > /dev/null | { ! grep -i -e unknown -e error -e invalid -e 'badly formed' -e 'found in service'; }",
    advice: &[("[more]\npath = /tmp\nserver string = A", "[global]", "server string = A\n[more]\npath = /tmp")],
};

const PHP: Program = Program {
    file: "php.ini",
    text: "[PHP]\nmemory_limit = 128M\ndisplay_errors = Off\nmax_execution_time = 30\nprecision = 14\n\
           [Session]\nsession.use_cookies = On\nsession.cookie_samesite = Strict\n",
    check: "php -n -c php.ini -r ';'",
    advice: &[
        ("user_agent = a(b)", "quotes", "user_agent = \"a(b)\""),
        ("user_agent = a=b", "quotes", "user_agent = \"a=b\""),
    ],
};

const GIT: Program = Program {
    file: ".gitconfig",
    text: "[user]\n\tname = A Name\n[core]\n\tautocrlf = input\n\tfilemode = true\n\tabbrev = 12\n\
           [push]\n\tdefault = simple\n[merge]\n\tconflictStyle = diff3\n",
    check: "GIT_CONFIG_GLOBAL=$PWD/.gitconfig git init --quiet --initial-branch=main --template= repository",
    advice: &[("[core]\n\teditor = C:\\Users\\vim", "double it", "[core]\n\teditor = C:\\\\Users\\\\vim")],
};

const MYSQL: Program = Program {
    file: "my.cnf",
    text: "[client]\nport = 3306\nprotocol = tcp\ncompress = on\n[mysql]\nconnect_timeout = 5\nmax_allowed_packet = 16M\n",
    check: "mariadb --defaults-file=my.cnf --version > /dev/null",
    advice: &[("net_buffer_length = 16 K", "directly after its digits", "net_buffer_length = 16K")],
};

const DESKTOP: Program = Program {
    file: "a.desktop",
    text: "[Desktop Entry]\nType=Application\nName=Editor\nTerminal=false\nStartupNotify=true\nCategories=Utility;\nNoDisplay=false\n",
    check: "desktop-file-validate --no-hints a.desktop",
    advice: &[
        ("Exec=edit ~/notes", "sh -c", r#"Exec=sh -c "edit ~/notes""#),
        ("Exec=edit $HOME/notes", "sh -c", r#"Exec=sh -c "edit \\$HOME/notes""#),
    ],
};

/// The line with each kind of typo that it can have.
fn typos(line: &str) -> Vec<String> {
    let swapped = |end: usize| {
        let mut letters = Vec::from(line);
        letters.swap(end - 3, end - 2);
        String::from_utf8(letters).unwrap()
    };
    let name_end = line.find('=').map_or(line.len() - 1, |at| line[..at].trim_end().len());
    let mut all = vec![
        swapped(name_end),
        swapped(line.len()),
        line.to_lowercase(),
        line[..name_end].to_uppercase() + &line[name_end..],
    ];
    all.extend(
        [("=", " "), ("=", ":"), ("]", ""), (".", ","), ("true", "yes"), ("false", "disabled")]
            .map(|(old, new)| line.replacen(old, new, 1)),
    );
    all.extend([format!("{line}\n{line}"), format!("{line} # why"), format!("{line} ; why")]);
    all.retain(|other| other != line);
    all
}

impl Program {
    #[track_caller]
    fn assert_accepts(&self, scratch: &Scratch, story: &str) {
        let ran = scratch.run(self.check);
        assert!(
            ran.code == 0 && ran.out.is_empty() && ran.err.is_empty(),
            "{story}\n{}{ran:?}",
            scratch.read(self.file)
        );
    }

    fn follow_fixes(&self) {
        self.assert_accepts(&Scratch::with(&[(self.file, self.text)]), "the good file");
        let mut followed = 0;
        for (line, typo) in self.text.lines().flat_map(|line| typos(line).into_iter().map(move |typo| (line, typo))) {
            let text = self.text.replacen(&format!("{line}\n"), &format!("{typo}\n"), 1);
            let scratch = Scratch::with(&[(self.file, &text)]);
            scratch.run(&format!("inicheck {} --unsafe-fixes", self.file));
            if scratch.read(self.file) != text {
                self.assert_accepts(&scratch, &format!("the fix for {typo:?} gives"));
                followed += 1;
            }
        }
        println!("{}: {followed} fixes were followed", self.file);
        assert!(followed > self.text.lines().count(), "too few typos had a fix");
    }

    fn follow_advice(&self) {
        let command = format!("inicheck {} --strict --format short", self.file);
        for (wrong, words, right) in self.advice {
            let scratch = Scratch::with(&[(self.file, &format!("{}{wrong}\n", self.text))]);
            let before = scratch.run(&command);
            assert!(before.code == 1 && before.out.contains(words), "{wrong}: {before:?}");
            scratch.write(self.file, format!("{}{right}\n", self.text));
            let after = scratch.run(&command);
            assert_eq!(after.code, 0, "{right}: {after:?}");
            self.assert_accepts(&scratch, "following the advice gives");
        }
    }
}

macro_rules! judged_by {
    ($($name:ident $program:ident $needs:literal,)*) => {$(
        #[test]
        #[ignore = $needs]
        fn $name() {
            $program.follow_fixes();
            $program.follow_advice();
        }
    )*};
}

judged_by! {
    desktop DESKTOP "needs desktop-file-validate; run .ci/effects",
    git GIT "needs git; run .ci/effects",
    mysql MYSQL "needs MariaDB's client; run .ci/effects",
    php PHP "needs PHP; run .ci/effects",
    samba SAMBA "needs testparm; run .ci/effects",
    systemd SYSTEMD "needs systemd-analyze; run .ci/effects",
}

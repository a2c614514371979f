//! Small files that show how a program reads, with no need of the program.

use inicheck_core::Dialect::{self, EditorConfig, Rsync, Samba, Systemd};
use inicheck_core::{Document, ReadOptions};

/// The entries as `section/item=value`, or `None` if the file is refused. EditorConfig's follow its specification.
#[rustfmt::skip]
const FILES: &[(Dialect, &str, Option<&str>)] = &[
    (Systemd, "Description=x\n[Service]\nExecStart=/bin/true\n", Some("Service/ExecStart=/bin/true")),
    (Systemd, "[Service] # main\nExecStart=/bin/true\n", None),
    (EditorConfig, "root = true\n[*]\nindent_style = space\n", Some("/root=true|*/indent_style=space")),
    (EditorConfig, "[*.c]\nindent_size = 4\n[*.C]\nindent_size = 8\n", Some("*.c/indent_size=4|*.C/indent_size=8")),
    (EditorConfig, "# a\n; b\n[*]\n  # c\n  indent_size = 2\n", Some("*/indent_size=2")),
    (EditorConfig, "[*]\nfile_header = a#b;c\n", Some("*/file_header=a#b;c")),
    (EditorConfig, "[*]\nIndent_Style = Tab\nMy_Key = MixedCase\n", Some("*/indent_style=Tab|*/my_key=MixedCase")),
    (EditorConfig, "[*]\nquote_type = \"double\"\nb = \"\"\n", Some("*/quote_type=\"double\"|*/b=\"\"")),
    (EditorConfig, "[*]\nij:key = 1\n", Some("*/ij:key=1")),
    (EditorConfig, "[*]\nindent_size: 2\n", None),
    (EditorConfig, "[*]\na = one \\\n    b = two\nc =\n    d = three\n", Some("*/a=one \\|*/b=two|*/c=|*/d=three")),
    (EditorConfig, "[*]\nindent_style = space\ninsert_final_newline\n", None),
    (EditorConfig, "\u{feff}root = true\r\n[*]\r\nend_of_line = crlf\r\n", Some("/root=true|*/end_of_line=crlf")),
    (EditorConfig, "[*]\nindent_sytle = space\n", Some("*/indent_sytle=space")),
    (EditorConfig, "indent_size = 2\n[*]\nroot = true\n", Some("/indent_size=2|*/root=true")),
    (Samba, "[s]\npath = /tmp\ncomment = one \\\n    two\\\nthree\n", Some("s/path=/tmp|s/comment=one twothree")),
    (Samba, "[s]\npath = /tmp\n# note \\\ncomment = seen\n", Some("s/path=/tmp|s/comment=seen")),
    (Samba, "[s]\npath = /tmp\ncomment = a    b\t\tc  \n", Some("s/path=/tmp|s/comment=a b\tc")),
    (Samba, "workgroup = W\n[s]\npath = /tmp\n", Some("/workgroup=W|s/path=/tmp")),
    (Samba, "[s] comment = x\npath = /tmp\n", Some("s/path=/tmp")),
    (Samba, "\u{feff}[s]\npath = /tmp\n", Some("/path=/tmp")),
    (Samba, "[s]\r\npath = /tmp\r\ncomment = a \\\r\n b\r\n", Some("s/path=/tmp|s/comment=a b")),
    (Samba, "[s\npath = /tmp\n", None),
    (Samba, "[s]\npath = /tmp\nwritible = yes\n", Some("s/path=/tmp|s/writible=yes")),
    (Samba, "[s]\npath = /tmp\nworkgroup = W\n", Some("s/path=/tmp|s/workgroup=W")),
    (Samba, "[s]\npath = /tmp\nread only = y\n", Some("s/path=/tmp|s/read only=y")),
    (Samba, "[s]\npath = /tmp\nread only = no ; writable\n", Some("s/path=/tmp|s/read only=no ; writable")),
    (Samba, "[s]\npath = /tmp\nread only: no\n", Some("s/path=/tmp")),
    (Samba, "[global]\nsecurity = share\n", Some("global/security=share")),
    (Samba, "[s]\ncomment = x\n", Some("s/comment=x")),
    (Rsync, "[m]\npath = /tmp\ncomment = one \\\n    two\\\nthree\n", Some("m/path=/tmp|m/comment=one     twothree")),
    (Rsync, "[m]\npath = /tmp\n# note \\\ncomment = seen\n", Some("m/path=/tmp|m/comment=seen")),
    (Rsync, "[m]\npath = /tmp\ncomment = C:\\dir\\\nlist = no\n", Some("m/path=/tmp|m/comment=C:\\dirlist = no")),
    (Rsync, "[m]\npath = /tmp\ncomment = a    b\tc  \n", Some("m/path=/tmp|m/comment=a    b\tc")),
    (Rsync, "[m]\npath = /tmp\ncomment = \"a\\nb\"\n", Some("m/path=/tmp|m/comment=\"a\\nb\"")),
    (Rsync, "comment = top\n[m]\npath = /tmp\ncomment =\n", Some("/comment=top|m/path=/tmp|m/comment=")),
    (Rsync, "[m]\npath = /tmp\nignore errors\ncomment = x\n", Some("m/path=/tmp|m/comment=x")),
    (Rsync, "[m] comment = x\npath = /tmp\n", Some("m/path=/tmp")),
    (Rsync, "\u{feff}[m]\npath = /tmp\ncomment = x\n", Some("/path=/tmp|/comment=x")),
    (Rsync, "[m]\r\npath = /tmp\r\ncomment = a \\\r\n b\r\n", Some("m/path=/tmp|m/comment=a  b")),
    (Rsync, "[m\npath = /tmp\n", None),
    (Rsync, "[m]\npath = /tmp\nraed only = no\n", Some("m/path=/tmp|m/raed only=no")),
    (Rsync, "[m]\npath = /tmp\nmotd file = /tmp/none\n", Some("m/path=/tmp|m/motd file=/tmp/none")),
    (Rsync, "[m]\npath = /tmp\nread only = on\n", Some("m/path=/tmp|m/read only=on")),
    (Rsync, "[m]\npath = /tmp\ntimeout = 5m\n", Some("m/path=/tmp|m/timeout=5m")),
    (Rsync, "[m]\npath = /tmp\ncomment: x\n", Some("m/path=/tmp")),
    (Samba, "[s]\ncomment = a\\", Some("s/comment=a\\")),
    (Samba, "[ t ]\ncomment = \\\n   b\n", Some(" t /comment=b")),
    (Rsync, "[ t ]\ncomment = \\\n   b\n", Some("t/comment=   b")),
    (Rsync, "[s]\ncomm\\\nent = y\n", Some("s/comment=y")),
    (Dialect::WireGuard, "[Peer]\nAllowed IPs = a, b # c\n", Some("Peer/AllowedIPs=a,b")),
    (Dialect::WireGuard, "[Interface]\nPostUp = a \"b #c\"\n", Some("Interface/PostUp=a \"b")),
    (Dialect::ConfigObj, "[a]\n[ [ 'b'= ] ]\n", None),
    (Dialect::ConfigObj, "[a]\n[['b] # it's = 1\n", None),
    (Dialect::ConfigObj, "[' ']\n", None),
    (Dialect::ConfigObj, "[a]\n['b'= c]\n", Some("a/['b'=c]")),
    (Dialect::WireGuard, "[Peer]\n; note\n", None),
];

#[test]
fn each_file_is_read_as_its_program_reads_it() {
    for &(dialect, text, expected) in FILES {
        let document = Document::from_text("edge", text, ReadOptions::new().dialect(dialect)).unwrap();
        let mut entries = Vec::new();
        for section in document.sections() {
            let name = section.header_span().map_or("", |_| section.name());
            entries.extend(section.items().map(|item| format!("{name}/{}={}", item.name(), item.value().unwrap())));
        }
        let read = document.report().is_valid().then(|| entries.join("|"));
        // The specification has names in lower case, and a document has them as they are spelled.
        let folded = |text: &str| if dialect == EditorConfig { text.to_lowercase() } else { text.to_owned() };
        assert_eq!(read.as_deref().map(folded), expected.map(folded), "{dialect} {text:?}");
    }
}

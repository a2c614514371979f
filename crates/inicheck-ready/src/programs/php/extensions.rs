//! What `extension` and `zend_extension` load.

use inicheck::{Checker, Context, Problem, Shape, Value};

use crate::form::{Judgement, is_among};

/// These hook into the engine, and load only as `zend_extension`.
const ZEND: &str = "xdebug opcache ioncube_loader";
/// Any other may be of either kind.
const ORDINARY: &str = "apcu bcmath curl exif fileinfo gd igbinary imagick intl mbstring memcache memcached mongodb \
    mysqli openssl pcov pdo_mysql pdo_pgsql pdo_sqlite pgsql redis soap sockets sodium sqlite3 xhprof yaml zip";
/// So that the search for a repeat takes linear time.
const MOST_COMPARED: usize = 128;

pub(super) struct Extension {
    pub is_zend: bool,
}

impl Checker for Extension {
    fn cast(&self, text: &str, _: &Context<'_>) -> Result<Value, Problem> {
        kind(text, self.is_zend).map(|()| text.into()).map_err(|problem| problem.with_value(text))
    }

    fn check(&self, value: &Value, context: &Context<'_>) -> Result<(), Problem> {
        let name = |value: &Value| match value {
            Value::Text(text) if !text.is_empty() => Some(name_of(text)),
            _ => None,
        };
        let (own, all) = (name(value), context.sibling(context.item()).map(Value::elements).unwrap_or_default());
        if own.is_some() && all.iter().take(MOST_COMPARED).filter(|other| name(other) == own).count() > 1 {
            return Err(Problem::warning("this extension is loaded twice, and PHP warns about that at each start"));
        }
        Ok(())
    }

    /// One line with a variable leaves all lines of the item uncast.
    fn judge_unevaluated(&self, text: &str) -> Judgement {
        let is_plain = text.chars().all(|c| c.is_ascii_alphanumeric() || "_.-/\\:".contains(c));
        if is_plain { kind(text, self.is_zend) } else { Ok(()) }
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }
}

/// `xdebug` for `C:\php\ext\php_xdebug-3.4.0-8.4.dll`.
fn name_of(text: &str) -> String {
    let file = text.rsplit(['/', '\\']).next().unwrap_or(text).to_ascii_lowercase();
    let name = file.strip_prefix("php_").unwrap_or(&file).split(['.', '-']).next().unwrap_or_default();
    if name.starts_with("ioncube_loader") { "ioncube_loader" } else { name }.to_owned()
}

fn kind(text: &str, is_zend: bool) -> Judgement {
    let name = name_of(text);
    if !is_zend && is_among(&name, ZEND) {
        Err(Problem::error(format!("`{name}` loads only as a Zend extension"))
            .help("write `zend_extension` for `extension`"))
    } else if is_zend && is_among(&name, ORDINARY) {
        Err(Problem::error(format!("`{name}` is not a Zend extension")).help("write `extension` for `zend_extension`"))
    } else if text.contains('#') {
        Err(Problem::warning("PHP reads the `#` and what follows as a part of the name")
            .help("only `;` starts a comment"))
    } else if text.contains([',', ' ']) && !text.contains(['/', '\\']) {
        Err(Problem::error("PHP reads this as one name").help("give each extension a line of its own"))
    } else {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn each_kind_has_its_own_item() {
        let zend = ["xdebug", "/usr/lib/opcache.so", "C:\\a b\\php_xdebug-3.4.0-8.4.dll", "ioncube_loader_lin_8.2.so"];
        let ordinary = ["redis.so", "php_curl.dll"];
        sorts(|text| kind(text, false), &ordinary, &["gd # images"], &zend);
        sorts(|text| kind(text, true), &zend, &[], &ordinary);
        sorts(|text| kind(text, false), &["mine", ""], &[], &["gd, curl", "gd curl"]);
    }
}

//! The public test vectors in `../shared/vectors/`, which are not part of this repository.

use std::collections::HashMap;
use std::io::ErrorKind;
use std::path::Path;

/// One test case: named numbers in signed hexadecimal.
#[derive(Clone, Debug, Default)]
pub struct Record {
    /// The line of the file on which it starts.
    pub line: usize,
    fields: HashMap<String, String>,
}

impl Record {
    /// Whether it has a number of this name, which tells the kinds of case in a file apart.
    pub fn has(&self, name: &str) -> bool {
        self.fields.contains_key(name)
    }

    /// The number of this name, as it is written. Panics if there is none.
    pub fn hex(&self, name: &str) -> &str {
        let line = self.line;
        let field = self.fields.get(name);
        field.unwrap_or_else(|| panic!("the record at line {line} has no {name}"))
    }
}

/// The records of a file such as `product_tests.txt`, of which there is at least one. If the file
/// is absent there are none, and a line on standard error says so.
pub fn read(file: &str) -> Vec<Record> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/vectors");
    let text = match std::fs::read_to_string(folder.join(file)) {
        Ok(text) => text,
        Err(error) if error.kind() == ErrorKind::NotFound => {
            crate::skip(format_args!("../shared/vectors/{file} is absent"));
            return Vec::new();
        }
        Err(error) => panic!("cannot read ../shared/vectors/{file}: {error}"),
    };

    let mut records = Vec::new();
    let mut current: Option<Record> = None;
    for (line, content) in (1..).zip(text.lines().map(str::trim)) {
        if content.is_empty() {
            records.extend(current.take());
        } else if !content.starts_with('#') {
            let Some((name, value)) = content.split_once('=') else {
                panic!("{file}:{line}: expected `name = value`");
            };
            let record = current.get_or_insert_with(|| Record {
                line,
                ..Record::default()
            });
            record
                .fields
                .insert(name.trim().into(), value.trim().into());
        }
    }
    records.extend(current);
    assert!(!records.is_empty(), "{file} has no records");
    records
}

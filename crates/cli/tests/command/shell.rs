//! A scratch folder, and a shell in it that has the command on its path.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use tempfile::TempDir;
use testkit::{Kind, Rng};

pub struct Shell(TempDir);

/// How a command line ended.
#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Shell {
    pub fn new() -> Shell {
        Shell(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in the folder, hidden ones too, in order.
    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let names = entries.map(|entry| entry.unwrap().file_name().to_string_lossy().into_owned());
        let mut names: Vec<_> = names.collect();
        names.sort();
        names
    }

    /// Writes random numbers of these lengths to the files `x` and `y`, and returns their product.
    pub fn write_operands(&self, limbs: [usize; 2], radix: i32) -> rug::Integer {
        let mut rng = Rng::with_seed(limbs[0] as u64);
        let [x, y] = limbs.map(|len| testkit::to_gmp(&Kind::Random.limbs(&mut rng, len)));
        let y = -y;
        self.write("x", x.to_string_radix(radix));
        self.write("y", y.to_string_radix(radix));
        x * y
    }

    pub fn command(&self, line: &str) -> Command {
        let built = Path::new(env!("CARGO_BIN_EXE_toomcook")).parent().unwrap();
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths(env::split_paths(built).chain(env::split_paths(&inherited)));
        let mut command = Command::new("bash");
        command
            .args(["-o", "pipefail", "-c", line])
            .current_dir(&self.0);
        command.env("PATH", path.unwrap()).stdin(Stdio::null());
        command
    }

    pub fn run(&self, line: &str) -> Outcome {
        let output = self.command(line).output().unwrap();
        Outcome {
            status: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    /// The output of a line that must succeed in silence.
    #[track_caller]
    pub fn output(&self, line: &str) -> String {
        let Outcome {
            status,
            stdout,
            stderr,
        } = self.run(line);
        assert_eq!((status, stderr.as_str()), (Some(0), ""), "{line}");
        stdout
    }

    /// Asserts that a line prints `expected` and a newline, without quoting a million digits if not.
    #[track_caller]
    pub fn prints(&self, line: &str, expected: impl ToString) {
        let (found, expected) = (self.output(line), expected.to_string() + "\n");
        assert!(
            found == expected,
            "{line}\nprinted {found:.200}\nand not {expected:.200}"
        );
    }

    /// The message of a line that must end with `status`, no output, and all of `words`.
    #[track_caller]
    pub fn refuses(&self, line: &str, status: i32, words: &[&str]) -> String {
        let outcome = self.run(line);
        let named = words.iter().all(|word| outcome.stderr.contains(word));
        let refused = outcome.status == Some(status) && outcome.stderr.starts_with("error: ");
        assert!(
            refused && named && outcome.stdout.is_empty(),
            "{line}\n{outcome:.400?}"
        );
        outcome.stderr
    }
}

//! Full disks, interrupts, closed pipes, and every kind of thing that `-o` can name.

use std::fs::{self, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt};
use std::os::unix::process::ExitStatusExt;

use crate::shell::Shell;

#[test]
fn the_output_may_replace_an_input_and_keeps_its_permissions() {
    let shell = Shell::new();
    shell.write("x", "12\n");
    fs::set_permissions(shell.path("x"), Permissions::from_mode(0o640)).unwrap();
    assert_eq!(
        shell.output("toomcook mul @x @x -o x; umask 022; toomcook mul 2 3 -o -6"),
        ""
    );
    assert_eq!([shell.read("x"), shell.read("-6")], ["144\n", "6\n"]);
    let mode = |name| fs::metadata(shell.path(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!([mode("x"), mode("-6")], [0o640, 0o644]);
    assert_eq!(shell.files(), ["-6", "x"]);
}

#[test]
fn a_link_stays_a_link_whether_or_not_its_file_exists() {
    let shell = Shell::new();
    shell.output("mkdir sub; ln -s file sub/link; toomcook mul 2 3 -o sub/link");
    shell.output("toomcook mul @sub/link 7 -o sub/link");
    assert!(shell.path("sub/link").is_symlink());
    assert_eq!(shell.read("sub/file"), "42\n");
}

#[test]
fn a_device_or_a_pipe_is_written_and_not_replaced() {
    let shell = Shell::new();
    shell.prints("mkfifo pipe; cat pipe & toomcook mul 2 3 -o pipe; wait", 6);
    assert!(
        fs::metadata(shell.path("pipe"))
            .unwrap()
            .file_type()
            .is_fifo()
    );
    shell.prints("toomcook mul 2 3 -o -", 6);
    shell.prints("toomcook mul 2 3 -o /dev/stdout | cat", 6);
    shell.prints(
        "echo old > log; toomcook mul 2 3 -o /dev/stdout >> log; cat log",
        "old\n6",
    );
}

#[test]
fn a_write_that_fails_midway_leaves_the_old_file_whole() {
    let shell = Shell::new();
    shell.write_operands([1000, 1000], 10);
    let old = shell.read("x");
    shell.refuses(
        "ulimit -f 8; toomcook mul @x @y -o x",
        1,
        &["cannot write to x"],
    );
    shell.refuses("toomcook mul @x 1.5 -o x", 2, &["fraction"]);
    assert_eq!(shell.read("x"), old);
    assert_eq!(shell.files(), ["x", "y"]);
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_input_is_read() {
    let shell = Shell::new();
    for path in ["missing/out", ".", "new/"] {
        shell.refuses(
            &format!("toomcook mul @absent 2 -o {path}"),
            1,
            &["cannot write to"],
        );
    }
    assert_eq!(shell.files(), [""; 0]);
}

#[test]
fn an_interrupt_during_the_write_leaves_the_old_file_and_no_other() {
    let shell = Shell::new();
    shell.write("x", "f".repeat(8 << 20));
    // Nothing can stop the command in mid-write from outside, so try until a signal lands there.
    for _ in 0..50 {
        shell.write("out", "old");
        let line = "exec toomcook mul @x 1 --input-radix 16 --radix 2 -o out";
        let mut child = shell.command(line).spawn().unwrap();
        let is_filling = |name: &String| {
            name.starts_with('.') && fs::metadata(shell.path(name)).is_ok_and(|file| file.len() > 0)
        };
        while child.try_wait().unwrap().is_none() {
            if shell.files().iter().any(is_filling) {
                shell.run(&format!("kill -TERM {}", child.id()));
                break;
            }
        }
        let status = child.wait().unwrap();
        assert_eq!(shell.files(), ["out", "x"]);
        match shell.read("out").as_str() {
            "old" => return assert_eq!(status.signal(), Some(15)),
            whole => assert_eq!(whole.len(), (32 << 20) + 1),
        }
    }
    testkit::skip("every write was over before the signal came");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let shell = Shell::new();
    let product = shell.write_operands([20_000, 1], 10).to_string();
    assert_eq!(shell.output("toomcook mul @x @y | head -c 5"), product[..5]);
    for arguments in ["info", "completions zsh", "mul 2 3", "--help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = shell
            .command(&format!("toomcook {arguments}"))
            .stdout(writer)
            .output()
            .unwrap();
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{output:?}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_is_an_error_and_no_panic() {
    let shell = Shell::new();
    for arguments in ["mul 2 3", "--help", "--version", "help mul", "info"] {
        let line = format!("toomcook {arguments} > /dev/full");
        shell.refuses(&line, 1, &["cannot write to standard output"]);
    }
    assert_eq!(shell.run("toomcook mul 2 x 2> /dev/full").status, Some(2));
}

//! `-o` keeps who may read a file, and fails before the work if it must fail.

#![cfg(target_os = "linux")]

use std::fs::{self, Permissions};
use std::io::Read;
use std::os::fd::OwnedFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::net::{UnixListener, UnixStream};

use rustix::fs::{XattrFlags, getxattr, setxattr};

use crate::shell::Shell;

/// Runs a copy of the command as user 2001, who is also in group 3000.
const AS_MEMBER: &str = "setpriv --reuid 2001 --regid 2001 --groups 3000 ./toomcook";

#[test]
fn the_file_of_another_user_keeps_its_owner_group_and_mode() {
    let shell = Shell::new();
    shell.output("cp \"$(type -P toomcook)\" .");
    let set_mode = |name, mode| fs::set_permissions(shell.path(name), Permissions::from_mode(mode));
    set_mode("", 0o777).unwrap();
    if shell.run(&format!("{AS_MEMBER} info")).status != Some(0) {
        return testkit::skip("only root can act as other users");
    }
    let product = shell.write_operands([1000, 1000], 10);
    for (folder_mode, group, mode) in [
        (0o777, 3000, 0o660),
        (0o777, 3001, 0o662),
        (0o1777, 3000, 0o660),
        (0o755, 3000, 0o660),
    ] {
        set_mode("", folder_mode).unwrap();
        shell.write("out", "old");
        chown(shell.path("out"), Some(2000), Some(group)).unwrap();
        set_mode("out", mode).unwrap();
        let limited = format!("ulimit -f 8; {AS_MEMBER} mul @x @y -o out");
        shell.refuses(&limited, 1, &["cannot write to out"]);
        assert_eq!(shell.read("out"), "old");
        shell.prints(&format!("{AS_MEMBER} mul @x @y -o out; cat out"), &product);
        shell.refuses(&limited.replace("@y", "1"), 1, &["cannot write to out"]);
        shell.prints("cat out", &product);
        shell.prints(&format!("{AS_MEMBER} mul -6 7 -o out; cat out"), -42);
        let out = fs::metadata(shell.path("out")).unwrap();
        assert_eq!(
            (out.uid(), out.gid(), out.mode() & 0o7777),
            (2000, group, mode)
        );
        assert_eq!(shell.files(), ["out", "toomcook", "x", "y"]);
        fs::remove_file(shell.path("out")).unwrap();
    }
}

#[test]
fn an_access_list_is_neither_lost_nor_gained() {
    const ACCESS: &str = "system.posix_acl_access";
    // Version 2; then the owner, user 2000, the group, the mask and others, with their rights.
    let mut list = vec![2, 0, 0, 0];
    for (tag, rights, id) in [
        (1, 6, !0),
        (2, 6, 2000),
        (4, 0, !0),
        (16, 6, !0),
        (32, 0, !0u32),
    ] {
        list.extend([[tag, 0, rights, 0], id.to_le_bytes()].concat());
    }
    let shell = Shell::new();
    shell.output("touch listed plain; chmod 640 plain");
    let set = |name, kind| setxattr(shell.path(name), kind, &list, XattrFlags::empty());
    if set("listed", ACCESS).is_err() {
        return testkit::skip("this file system has no access lists");
    }
    shell.output("toomcook mul 2 3 -o listed");
    set("", "system.posix_acl_default").unwrap();
    shell.output("toomcook mul 2 3 -o plain");
    let get = |name| {
        let mut value = [0; 100];
        let len = getxattr(shell.path(name), ACCESS, &mut value[..]).ok()?;
        Some(value[..len].to_vec())
    };
    assert_eq!([get("listed"), get("plain")], [Some(list), None]);
}

#[test]
fn a_socket_is_written_if_it_is_standard_output_and_else_refused_first() {
    let shell = Shell::new();
    let (mut ours, theirs) = UnixStream::pair().unwrap();
    let mut command = shell.command("toomcook mul 2 3 -o /dev/stdout");
    assert!(
        command
            .stdout(OwnedFd::from(theirs))
            .status()
            .unwrap()
            .success()
    );
    drop(command);
    let mut text = String::new();
    ours.read_to_string(&mut text).unwrap();
    assert_eq!(text, "6\n");

    let _listener = UnixListener::bind(shell.path("socket")).unwrap();
    shell.refuses(
        "toomcook mul @absent 2 -o socket",
        1,
        &["cannot write to socket"],
    );
}

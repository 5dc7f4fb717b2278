//! Writing a file whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::interrupts::Deferred;

/// An interrupt is heeded between writes of this size.
const CHUNK_BYTES: usize = 4 << 20;
/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// What a path turned out to be.
pub enum Target {
    /// A regular file, or none yet, at the end of any links: replaced by a rename.
    Replaced(PathBuf),
    /// A device, a pipe or an open descriptor: written as it is.
    Direct(PathBuf),
}

impl Target {
    /// Fails now if a write to `path` is sure to fail later.
    pub fn new(path: &Path) -> io::Result<Target> {
        let exists = match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Ok(metadata) if !metadata.is_file() => return Ok(Target::Direct(path.into())),
            Ok(_) => true,
            Err(error) if error.kind() == io::ErrorKind::NotFound && names_a_file(path) => false,
            Err(error) => return Err(error),
        };
        let mut end = path.to_owned();
        for _ in 0..MOST_LINKS {
            // `/dev/stdout` leads here. The shell has that file open, perhaps to append.
            let place = folder(&end).canonicalize()?;
            if place.starts_with("/proc") || place == Path::new("/dev/fd") {
                return Ok(Target::Direct(path.into()));
            }
            match fs::read_link(&end) {
                Ok(next) => end = place.join(next),
                Err(_) => break,
            }
        }
        if exists {
            // A rename would pass over the file's own permissions.
            OpenOptions::new().write(true).open(&end)?;
        }
        temporary_beside(&end)?;
        Ok(Target::Replaced(end))
    }

    pub fn write(&self, pieces: &[String]) -> io::Result<()> {
        match self {
            Target::Direct(path) => {
                let mut file = OpenOptions::new().append(true).open(path)?;
                pieces
                    .iter()
                    .try_for_each(|piece| file.write_all(piece.as_bytes()))
            }
            Target::Replaced(path) => replace(path, pieces),
        }
    }
}

fn replace(path: &Path, pieces: &[String]) -> io::Result<()> {
    // Made first and so dropped last: the temporary file is gone before a signal takes effect.
    let interrupts = Deferred::new()?;
    let mut temporary = temporary_beside(path)?;
    if let Ok(old) = fs::metadata(path) {
        inherit(temporary.as_file(), &old);
    }
    for chunk in pieces
        .iter()
        .flat_map(|piece| piece.as_bytes().chunks(CHUNK_BYTES))
    {
        interrupts.check()?;
        temporary.as_file_mut().write_all(chunk)?;
    }
    // A full disk may show only now, and a crash must not leave the name on an empty file.
    temporary.as_file().sync_all()?;
    interrupts.check()?;
    temporary.persist(path)?;
    Ok(())
}

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    // Made by hand for the permissions of any new file, and for errors without the temporary name.
    let mut builder = tempfile::Builder::new();
    builder
        .prefix(".toomcook-")
        .make_in(folder(path), |path| File::create_new(path))
}

/// Gives `file` the owner and permissions of the old one, as far as the user and file system may.
fn inherit(file: &File, old: &fs::Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(file, Some(old.uid()), Some(old.gid()));
    }
    let _ = file.set_permissions(old.permissions());
}

/// Whether the path ends in a file's name, as the empty one and `new/` do not.
fn names_a_file(path: &Path) -> bool {
    let bytes = path.as_os_str().as_encoded_bytes();
    path.file_name()
        .is_some_and(|name| bytes.ends_with(name.as_encoded_bytes()))
}

fn folder(path: &Path) -> &Path {
    let parent = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

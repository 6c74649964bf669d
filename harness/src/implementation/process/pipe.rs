//! One output of a process, read without blocking and in bounded memory.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::os::fd::OwnedFd;

use crate::protocol::Fault;

/// The most bytes that an implementation may write to one pipe in one answer.
pub(super) const OUTPUT_SIZE: usize = 32 << 20;

pub(super) struct Pipe {
    /// It is `None` once the other end is closed.
    pub(super) file: Option<File>,
    pub(super) bytes: Vec<u8>,
    /// How many bytes are kept at most. The rest is only counted.
    kept: usize,
    count: usize,
}

impl Pipe {
    pub(super) fn new(end: Option<impl Into<OwnedFd>>, kept: usize) -> io::Result<Self> {
        Ok(Self { file: end.map(non_blocking).transpose()?, bytes: Vec::new(), kept, count: 0 })
    }

    /// Reads some of what is there.
    pub(super) fn read(&mut self) -> Result<(), Fault> {
        let mut buffer = [0; 16 << 10];
        match self.file.as_mut().map(|file| file.read(&mut buffer)) {
            Some(Ok(count @ 1..)) => {
                self.count += count;
                self.bytes.extend_from_slice(&buffer[..count.min(self.kept - self.bytes.len())]);
            }
            Some(Err(error)) if is_transient(&error) => {}
            _ => self.file = None,
        }
        if self.count > OUTPUT_SIZE { Err(Fault::Flood(OUTPUT_SIZE)) } else { Ok(()) }
    }

    /// What has been read since the last call.
    pub(super) fn take(&mut self) -> Vec<u8> {
        self.count = 0;
        std::mem::take(&mut self.bytes)
    }
}

pub(super) fn non_blocking(end: impl Into<OwnedFd>) -> io::Result<File> {
    let end = end.into();
    rustix::io::ioctl_fionbio(&end, true)?;
    Ok(end.into())
}

pub(super) fn is_transient(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}

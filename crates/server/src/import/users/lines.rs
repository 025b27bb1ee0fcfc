//! Readers that tidy and bound a file's lines.

use std::io::{self, Read};

/// No record of one user comes near this.
pub const MAX_LEN: usize = 1024 * 1024;

pub fn too_long() -> io::Error {
    io::Error::other("a line or record is longer than 1 MiB, so this is no list of users")
}

pub struct ShortLines<R> {
    inner: R,
    line_len: usize,
}

impl<R> ShortLines<R> {
    pub fn new(inner: R) -> Self {
        Self { inner, line_len: 0 }
    }
}

impl<R: Read> Read for ShortLines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.inner.read(buffer)?;
        self.line_len = match buffer[..read].iter().rposition(|&byte| byte == b'\n') {
            Some(end) => read - end,
            None => self.line_len + read,
        };
        if self.line_len > MAX_LEN {
            return Err(too_long());
        }
        Ok(read)
    }
}

/// Turns CRLF and a lone CR into LF, so that line numbers are those that an editor shows.
pub struct UnixLines<R> {
    inner: R,
    after_cr: bool,
}

impl<R> UnixLines<R> {
    pub fn new(inner: R) -> Self {
        Self {
            inner,
            after_cr: false,
        }
    }
}

impl<R: Read> Read for UnixLines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let read = self.inner.read(buffer)?;
            let mut kept = 0;
            for index in 0..read {
                let byte = buffer[index];
                if !(std::mem::replace(&mut self.after_cr, byte == b'\r') && byte == b'\n') {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
            }
            if kept > 0 || read == 0 {
                return Ok(kept);
            }
        }
    }
}

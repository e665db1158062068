"""The version of the package. That of the file format is in `formats.native`."""

VERSION = "1.0.0"

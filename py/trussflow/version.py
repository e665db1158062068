"""The version of the package. That of the file format is in `files/native`."""

VERSION = "2.0.0"

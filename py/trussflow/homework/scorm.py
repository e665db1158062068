"""A homework set as a SCORM 1.2 package: the app itself, with the set inside its page."""

from collections.abc import Iterable, Mapping

from trussflow.homework.archives import element, xml_file, zip_file
from trussflow.homework.coursework import IN_A_PACKAGE
from trussflow.homework.problem_set import Homework, checksum_of
from trussflow.homework.set_file import file_text, link_options

_PAGE, _OPTIONS = "index.html", '<meta name="trussflow-options" content="'
_LONGEST_TITLE = 200  # that the schema allows


def scorm_package(homework: Homework, launch_page: str, app_files: Mapping[str, bytes]) -> bytes:
    """The zip that a course site takes. It also holds the set's file, to open it again by."""
    options = f"embed&amp;{link_options(homework)}"
    page = launch_page.replace(_OPTIONS, _OPTIONS + options, 1)
    files = {_PAGE: page.encode(), IN_A_PACKAGE: file_text(homework).encode(), **app_files}
    return zip_file({"imsmanifest.xml": _manifest(homework, files), **files})


def _manifest(homework: Homework, paths: Iterable[str]) -> bytes:
    """One activity. It has no mastery score, which would override the status that is sent."""
    title = homework.heading[:_LONGEST_TITLE]
    item = element("item", element("title", title), identifier="homework", identifierref="app")
    course = element("organization", element("title", title), item, identifier="course")
    kind = {"type": "webcontent", "adlcp:scormtype": "sco"}
    files = (element("file", href=path) for path in paths)
    spaces = {
        "xmlns": "http://www.imsproject.org/xsd/imscp_rootv1p1p2",
        "xmlns:adlcp": "http://www.adlnet.org/xsd/adlcp_rootv1p2",
    }
    manifest = element(
        "manifest",
        element("metadata", element("schema", "ADL SCORM"), element("schemaversion", "1.2")),
        element("organizations", course, default="course"),
        element("resources", element("resource", files, identifier="app", href=_PAGE, **kind)),
        identifier=f"trussflow-{checksum_of(homework.title)}",
        version="1",
        **spaces,
    )
    return xml_file(manifest)

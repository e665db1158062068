"""The zips that need the browser: a SCORM package holds the app, and a Canvas quiz has pixels."""

import js

from trussflow.errors import InvalidModelError
from trussflow.homework.problem_set import Homework
from trussflow_app.homework.setting_state import SettingState

_SHARPNESS = 2  # pixels across for each one of a figure


async def package_of(homework: Homework) -> bytes:
    from trussflow.homework.scorm import scorm_package

    host = js.trussflowHost
    if host.isPackage:
        raise InvalidModelError("A package cannot make another. Use the site, or the one file.")
    page = (await host.bytesOf("launch.html")).to_bytes().decode()
    files = {
        path: content.to_bytes() for path, content in await host.packageFiles(homework.has_symbols)
    }
    return scorm_package(homework, page, files)


async def quiz_with_pictures(setting: SettingState) -> bytes:
    quiz, setting.quiz, pictures = setting.quiz, None, {}
    assert quiz
    for path, figure in quiz.figures.items():
        picture = await js.trussflowHost.picture(figure, _SHARPNESS)
        pictures[path] = (await picture.arrayBuffer()).to_bytes()
    return quiz.package(pictures)

"""What the panels and the pages remember during a visit, beside the workspace."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from quboscope.analysis.annealing.landscape import Landscape
from quboscope.errors import InputError
from quboscope.instances.polynomial import Polynomial
from quboscope.lessons.reader import read_lesson
from quboscope.lessons.steps import Lesson
from quboscope.model.decoder import States
from quboscope.workspace import Workspace
from quboscope.workspace.links import packed

if TYPE_CHECKING:
    from components.runtime.state import History

Place = tuple[int, int]  # a lesson and its step, both from 1
OWN_LESSON = 0


@dataclass
class PanelState:
    """A choice is kept with the key of the scene or job that it was made in, and counts only there."""

    chosen_tie: tuple[str, int] = ("", 0)
    chosen_read: tuple[str, int] | None = None
    chosen_state: tuple[str, int] = ("", 0)  # of the landscape
    last_landscape: tuple[str, Landscape | None] = ("", None)
    last_shown: dict[str, tuple[str, dict[str, Any]]] = field(default_factory=dict)  # by board: an input and its view


@dataclass
class HardwareState:
    qpu_request: tuple[str, str] = ("", "")  # what the button was pressed for, and that press's ticket


@dataclass
class Probe:
    """Whatever the visitor clicks is pinned: `bits` by place, and `entries` of the answer."""

    case_key: str
    state: States
    bits: dict[int, int] = field(default_factory=dict)
    entries: dict[Any, bool] = field(default_factory=dict)
    completing: bool = False
    completed: tuple[str, bool] | None = None  # the scene that it was completed for, and whether that is proven


@dataclass(frozen=True)
class LoadedMatrix:
    name: str
    matrix: Polynomial
    notes: tuple[str, ...]


@dataclass
class DebuggerState:
    probe: Probe | None = None
    loaded_matrix: LoadedMatrix | None = None
    hunt_to_load: bool = False  # the running hunt's find is still to be put in the workspace


@dataclass
class OwnLesson:
    """`lesson` is from the last text that could be read. `code` is the text for a link, if it fits in one."""

    text: str | None = None
    lesson: Lesson | None = None
    error: InputError | None = None
    code: str | None = None
    codes: set[int] = field(default_factory=set)  # hashes of those that this visit has had in its address
    editing: bool = False
    is_edited: bool = False  # it was changed here, so it may be in no file
    replaced: str | None = None  # an edited text that gave way to a file or a link

    def take(self, text: str) -> None:
        self.text = text.encode(errors="replace").decode()
        self.code, self.error = packed(self.text), None
        self.codes.add(hash(self.code))
        try:
            self.lesson = read_lesson(self.text)
        except InputError as error:
            self.error, self.editing = error, True


@dataclass
class LessonState:
    """A step is named by its key. `checked` has the attempt that was last handed in."""

    place: Place = (1, 1)
    step_key: str = ""
    own: OwnLesson = field(default_factory=OwnLesson)
    guesses: dict[str, str | None] = field(default_factory=dict)
    histories: dict[str, "History"] = field(default_factory=dict)
    to_check: set[str] = field(default_factory=set)
    checked: dict[str, Workspace] = field(default_factory=dict)
    attempts: dict[str, str] = field(default_factory=dict)  # each changed exercise's workspace, packed as in a link
    solved: set[str] = field(default_factory=set)

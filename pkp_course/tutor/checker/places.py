"""The places in which a student's code can keep something from one call to the next.

`places_of` starts at the function, and follows all that it can reach: its default arguments, its
closure, the globals that it names, its helpers, and the student's own classes and objects.
A place can be read, and can be put back to what was read.
"""

import functools
import inspect
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from types import BuiltinMethodType, CellType, CodeType, FunctionType, MemberDescriptorType, MethodType, ModuleType
from typing import Any, Protocol

from pkp_course.tutor.checker.bytecode import assigned_attributes
from pkp_course.tutor.trials.counting import is_students_namespace

# A function may name a large table of data. The search stops after so many values.
_MOST_VALUES = 100_000
# Calling one of these types gives the value with which such a variable usually starts: 0, or an empty one.
_TYPES_WITH_A_BLANK = (bool, int, float, str, tuple, list, set, frozenset, dict)
_DEFINED_AT_RUN_TIME = 1 << 9  # The flag of a class that is not built into Python.
_UNSET = object()  # What a variable contains before it has a value.


class Place(Protocol):
    """Something that a call can change."""

    @property
    def name(self) -> str:
        """What the student's code calls it, or calls the thing that it is part of."""

    @property
    def is_collection(self) -> bool:
        """Whether it is a list, a dictionary or the like, and not a variable."""

    def read(self) -> Any:
        """The contents, in a form that later calls do not change."""

    def write(self, contents: Any) -> None:
        """Put back what `read` or `blank` has returned."""

    def contains(self, contents: Any) -> bool:
        """Whether it still contains what `read` or `blank` has returned."""

    def blank(self, contents: Any) -> Any:
        """A guess at what it contained before the very first call."""


@dataclass(eq=False)
class _Variable:
    """An attribute of a function, a class, an object, a module or the cell of a closure."""

    name: str
    owner: object
    attribute: str
    is_collection = False

    def read(self) -> Any:
        if isinstance(self.owner, type):  # `getattr` would give a method in another form than it is stored in.
            return vars(self.owner).get(self.attribute, _UNSET)
        try:
            return getattr(self.owner, self.attribute)
        except (AttributeError, ValueError):  # An empty cell raises the second.
            return _UNSET

    def write(self, contents: Any) -> None:
        if contents is _UNSET:
            delattr(self.owner, self.attribute)
        else:
            setattr(self.owner, self.attribute, contents)

    def contains(self, contents: Any) -> bool:
        return self.read() is contents

    def blank(self, contents: Any) -> Any:
        if type(contents) in _TYPES_WITH_A_BLANK:
            return type(contents)()
        return contents


@dataclass(eq=False)
class _Entry(_Variable):
    """One name in a dictionary of names, such as a global."""

    owner: dict[str, Any]

    def read(self) -> Any:
        return self.owner.get(self.attribute, _UNSET)

    def write(self, contents: Any) -> None:
        if contents is _UNSET:
            del self.owner[self.attribute]
        else:
            self.owner[self.attribute] = contents


@dataclass(eq=False)
class _Collection:
    """A list, a deque or a set."""

    name: str
    collection: Any
    is_collection = True

    def read(self) -> list[Any]:
        return list(self.collection)

    def write(self, contents: list[Any]) -> None:
        self.collection.clear()
        if isinstance(self.collection, set):
            self.collection.update(contents)
        else:
            self.collection.extend(contents)

    def contains(self, contents: list[Any]) -> bool:
        if isinstance(self.collection, set):
            return self.collection == set(contents)
        return _are_the_same_objects(self.read(), contents)

    def blank(self, contents: list[Any]) -> list[Any]:
        return []


@dataclass(eq=False)
class _Dictionary(_Collection):
    """Its contents are a list: a key, its value, the next key, and so on."""

    def read(self) -> list[Any]:
        contents = []
        for key, value in self.collection.items():
            contents += [key, value]
        return contents

    def write(self, contents: list[Any]) -> None:
        self.collection.clear()
        for key, value in zip(contents[::2], contents[1::2], strict=True):
            self.collection[key] = value


@dataclass(eq=False)
class _Array:
    """A numpy array."""

    name: str
    array: Any
    is_collection = True

    def read(self) -> Any:
        return self.array.copy()

    def write(self, contents: Any) -> None:
        self.array[...] = contents

    def contains(self, contents: Any) -> bool:
        return bool(self.array.tobytes() == contents.tobytes())

    def blank(self, contents: Any) -> Any:
        zeros = contents.copy()
        zeros.fill(0)
        return zeros


@dataclass(eq=False)
class _Cache:
    """A function under `@cache` or `@lru_cache`. It cannot be read, so it is always put back to empty."""

    name: str
    function: Any
    is_collection = True

    def read(self) -> None:
        return None

    def write(self, contents: None) -> None:
        self.function.cache_clear()

    def contains(self, contents: None) -> bool:
        return bool(self.function.cache_info().currsize == 0)

    def blank(self, contents: None) -> None:
        return None


def _are_the_same_objects(first: list[Any], second: list[Any]) -> bool:
    return len(first) == len(second) and all(x is y for x, y in zip(first, second, strict=True))


def places_of(function: object) -> list[Place]:
    """The places that the function can reach, the nearest first."""
    places: list[Place] = []
    visited: dict[int, tuple[str, object]] = {}  # It keeps each value alive, so that no other value gets its id.
    waiting = deque([(getattr(function, "__name__", "your function"), function)])
    while waiting and len(visited) < _MOST_VALUES:
        name, value = waiting.popleft()
        if id(value) in visited:
            continue
        visited[id(value)] = (name, value)
        for place in _places_in(name, value):
            places.append(place)
            if isinstance(place, _Variable):
                waiting.append((place.name, place.read()))
        waiting.extend(_parts_of(name, value))
    return [*places, *_attributes_to_come(list(visited.values()))]


def _attributes_to_come(values: list[tuple[str, object]]) -> Iterator[Place]:
    """The attributes that these objects do not have yet, but that one of these functions may give them."""
    assigned: set[str] = set()
    for _, value in values:
        if isinstance(value, FunctionType) and _is_students(value):
            assigned |= assigned_attributes(value)
    for name, owner in values:
        if hasattr(owner, "__dict__") and _has_students_attributes(owner):
            for attribute in sorted(assigned.difference(vars(owner))):
                yield _variable_for(f"{name}.{attribute}", owner, attribute)


def _places_in(name: str, value: Any) -> Iterator[Place]:
    """The places that belong to this value itself."""
    if isinstance(value, dict):
        yield _Dictionary(name, value)
    elif isinstance(value, list | set | deque | bytearray):
        yield _Collection(name, value)
    elif type(value).__name__ == "ndarray":
        yield _Array(name, value)
    elif isinstance(value, functools._lru_cache_wrapper):
        if _is_students(inspect.unwrap(value)):
            yield _Cache(name, value)
    elif isinstance(value, FunctionType) and _is_students(value):
        yield from _variables_of_function(value)
    elif _has_students_attributes(value):
        yield from _attributes_of(name, value)


def _parts_of(name: str, value: Any) -> Iterable[tuple[str, object]]:
    """The values inside this one that are in no variable, each with a name."""
    if isinstance(value, FunctionType) and _is_students(value):
        return _default_arguments(value)
    if isinstance(value, type):
        return [(base.__name__, base) for base in value.__bases__]
    return [(name, part) for part in _unnamed_parts_of(value)]


def _unnamed_parts_of(value: Any) -> Iterable[object]:
    """The objects inside a value that have no name of their own, such as the entries of a list."""
    if isinstance(value, dict):
        return value.values()
    if isinstance(value, list | tuple | deque):
        return value
    if isinstance(value, functools.partial):
        return [value.func, *value.args, *value.keywords.values()]
    if isinstance(value, MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, BuiltinMethodType):  # Such as `memo.get`.
        return [value.__self__]
    if isinstance(value, functools._lru_cache_wrapper | staticmethod | classmethod | FunctionType):
        return [getattr(value, "__wrapped__", None)]
    if _has_students_attributes(value):
        return [type(value)]
    return []


def _variables_of_function(function: FunctionType) -> Iterator[Place]:
    """Its closure, and each name in its code: that may be a global, or an attribute of the function."""
    cells: tuple[CellType, ...] = function.__closure__ or ()
    for name, cell in zip(function.__code__.co_freevars, cells, strict=True):
        yield _Variable(name, cell, "cell_contents")
    for name in sorted({*_names_in(function.__code__), *vars(function)}):
        if _is_special(name) and name != "__wrapped__":
            continue
        yield _Entry(name, function.__globals__, name)
        yield _Entry(f"{function.__name__}.{name}", vars(function), name)


def _default_arguments(function: FunctionType) -> list[tuple[str, object]]:
    code = function.__code__
    names = code.co_varnames[: code.co_argcount]
    values = function.__defaults__ or ()
    by_position = zip(reversed(names), reversed(values), strict=False)  # Only the last parameters have defaults.
    by_keyword = function.__kwdefaults__ or {}
    return [*by_position, *by_keyword.items()]


def _names_in(code: CodeType) -> set[str]:
    """The globals and attributes that this code names, or a function inside it."""
    names = set(code.co_names)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            names |= _names_in(constant)
    return names


def _attributes_of(name: str, owner: Any) -> Iterator[Place]:
    """The attributes of an object, each as a place that may remember something."""
    attributes = list(getattr(owner, "__dict__", ()))
    if _is_students(type(owner)):  # A class with `__slots__` lists the attributes of its objects.
        members = vars(type(owner)).items()
        attributes += [slot for slot, member in members if isinstance(member, MemberDescriptorType)]
    for attribute in attributes:
        if not _is_special(attribute) or attribute in ("__init__", "__call__"):
            yield _variable_for(f"{name}.{attribute}", owner, attribute)


def _variable_for(name: str, owner: Any, attribute: str) -> _Variable:
    """Where it is possible, go through the object's dictionary: a frozen dataclass refuses `setattr`."""
    namespace = getattr(owner, "__dict__", None)
    is_slot = isinstance(getattr(type(owner), attribute, None), MemberDescriptorType)
    if isinstance(namespace, dict) and not is_slot:
        return _Entry(name, namespace, attribute)
    return _Variable(name, owner, attribute)


def _is_special(name: str) -> bool:
    return name.startswith("__") and name.endswith("__")


def _has_students_attributes(value: object) -> bool:
    """Whether it is a module, a class or an object of the student's, or a plain bag of attributes."""
    return _is_students(value) or _is_students(type(value)) or type(value).__name__ == "SimpleNamespace"


def _is_students(value: object) -> bool:
    """Whether this is a function, a class or a module that the student wrote."""
    if isinstance(value, FunctionType):
        return is_students_namespace(value.__globals__, value.__code__.co_filename)
    if isinstance(value, ModuleType):
        return hasattr(value, "__file__") and is_students_namespace(vars(value), "")
    if not isinstance(value, type) or not value.__flags__ & _DEFINED_AT_RUN_TIME:
        return False
    module = sys.modules.get(value.__module__)
    # A class that `exec` has made has no module, or names that of the built-in functions.
    return module is None or value.__module__ in ("__main__", "builtins") or _is_students(module)

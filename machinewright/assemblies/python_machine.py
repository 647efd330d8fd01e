"""Runs a machine that is written as a Python file."""

from __future__ import annotations

import ast
import inspect
import re
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from dataclasses import replace
from importlib import invalidate_caches
from pathlib import Path
from types import CodeType, ModuleType

from machinewright.assemblies import kinds
from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.plain_data import PlainData
from machinewright.assemblies.results import Design, Results
from machinewright.errors import InputError, MachinewrightError
from machinewright.language.phrases import Verbatim
from machinewright.spec.common import Spec
from machinewright.spec.files import Folder, reading_from
from machinewright.spec.load import Source, SpecError, spec_text, validated
from machinewright.spec.settings import Setting

_MODULE = "__machine__"


def run_machine(path: Path, settings: Sequence[str], folder: Folder) -> tuple[Design, Source]:
    """The file, and any that it imports from its folder, are run afresh and leave nothing behind."""
    text, module = spec_text(path, folder), ModuleType(_MODULE)
    module.__file__ = str(path.absolute())
    source = Source(str(path), "", tuple(map(Setting.parse, settings)), folder.files)
    with _importing_beside(module, folder), reading_from(folder), redirect_stdout(sys.stderr):
        try:
            code = compile(text, module.__file__, "exec", dont_inherit=True)
            exec(code, vars(module))
            source = _with_spec(source, module, text)
            layout, model = _layout(module, path), _model(module, path)
            spec = validated(source, lambda _: model, re.sub(r"[\s_]+", "-", path.stem))
            plain = PlainData({id(each) for each in _literals(code)})
            design = kinds.design(spec, layout, plain.of)
            common = Spec.model_construct(**{key: getattr(spec, key) for key in Spec.model_fields})
            kept = {key: plain.of(getattr(design, key)) for key in ("values", "choices", "calculations")}
            return replace(replace(design, **kept), spec=common, name=Verbatim(design.name)), source
        except SpecError:
            raise
        except (Exception, SystemExit) as error:
            raise _explained(error, path, source) from None


@contextmanager
def _importing_beside(module: ModuleType, folder: Folder) -> Iterator[None]:
    home, known, wrote_none = folder.path.absolute(), set(sys.modules), sys.dont_write_bytecode
    sys.modules[_MODULE] = module
    sys.path.insert(0, str(home))
    # Bytecode is dated to the second, so it could hide an edit from --watch.
    sys.dont_write_bytecode = True
    invalidate_caches()
    try:
        yield
    except InputError:
        # An import that failed left no module to name its file.
        folder.sought.update(home.glob("*.py"))
        raise
    finally:
        sys.dont_write_bytecode = wrote_none
        sys.path.remove(str(home))
        del sys.modules[_MODULE]
        for name in sorted(set(sys.modules) - known):
            file = Path(vars(sys.modules[name]).get("__file__") or "")
            if _lies_beside(file, home, name.partition(".")[0]):
                del sys.modules[name]
                folder.record(file, file.read_bytes())


def _lies_beside(file: Path, home: Path, top: str) -> bool:
    """Of a module whose name begins with `top`. An environment within the folder is not the author's code."""
    return top != "machinewright" and (file == home / f"{top}.py" or file.is_relative_to(home / top))


def _with_spec(source: Source, module: ModuleType, text: str) -> Source:
    toml = getattr(module, "SPEC", "")
    if not isinstance(toml, str):
        raise SpecError(f"{source.name}: SPEC is not text. Write it as TOML between triple quotes.")
    for statement in ast.parse(text).body:
        match statement:
            case ast.Assign([ast.Name("SPEC")], value) | ast.AnnAssign(ast.Name("SPEC"), _, ast.expr() as value):
                continued = text.split("\n")[value.lineno - 1].endswith("\\")
                source = replace(source, lines_before=value.lineno - 1 + continued)
    return replace(source, text=toml)


def _layout(module: ModuleType, path: Path) -> kinds.Layout:
    design = getattr(module, "design", None)
    try:
        inspect.signature(design).bind(None, None)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise SpecError(f"{path}: no function design(spec, results). It must return an Assembly.") from None

    def layout(spec: Spec, results: Results) -> Assembly:
        assert design is not None
        assembly = design(spec, results)
        if isinstance(assembly, Assembly) and assembly.parts:
            return assembly
        found = "an Assembly with no parts" if isinstance(assembly, Assembly) else type(assembly).__name__
        line = f":{design.__code__.co_firstlineno}" if inspect.isfunction(design) else ""
        raise SpecError(f"{path}{line}: design returns {found}. Return the Assembly that holds the machine's parts.")

    return layout


def _model(module: ModuleType, path: Path) -> type[Spec]:
    """The one subclass of `Spec` that no other extends."""
    models = {each for each in (Spec, *vars(module).values()) if isinstance(each, type) and issubclass(each, Spec)}
    last = [each for each in models if not any(other is not each and issubclass(other, each) for other in models)]
    if len(last) > 1:
        names = " and ".join(sorted(each.__name__ for each in last))
        raise SpecError(f"{path}: {names} each extend Spec. Keep one; a table of the spec extends SpecTable.")
    return last[0]


def _literals(constant: object) -> Iterator[str]:
    if isinstance(constant, str):
        yield constant
    elif isinstance(constant, CodeType | tuple):
        for each in constant.co_consts if isinstance(constant, CodeType) else constant:
            yield from _literals(each)


def _explained(error: BaseException, path: Path, source: Source) -> InputError:
    """The error at the last line of the author's that led to it, and then at the lines that called that one."""
    home = path.absolute().parent
    lines = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        lines.append((error.filename or "", error.lineno))
    places = [
        f"{path.parent / Path(name).relative_to(home)}:{line}"
        for name, line in reversed(lines)
        if Path(name).is_relative_to(home) and _is_authors(Path(name).relative_to(home))
    ]
    if isinstance(error, InputError) and error.key and (not places or source.gives(error.key)):
        return source.explain([error])
    if isinstance(error, MachinewrightError):
        what = str(error)
    else:
        what = f"{type(error).__name__}: {error.msg if isinstance(error, SyntaxError) else error}".rstrip(": ")
    first, *callers = list(dict.fromkeys(places))[:6] or [str(path)]
    return SpecError(f"{first}: {what}" + (f" (called from {', '.join(callers)})" if callers else ""))


def _is_authors(file: Path) -> bool:
    return not {"machinewright", "site-packages", "dist-packages"} & set(file.parts[:-1])

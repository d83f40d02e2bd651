"""Graphs of the pressure on the skin, and of the acceleration of the gate's centre."""

import numpy as np

from suimon._messages import Language, say
from suimon.report import _figure as fig
from suimon.results._results import Case
from suimon.results._series import arrays
from suimon.structures.spillway._checks.comparison import COUPLED, SPECTRUM_DAMPING
from suimon.structures.spillway._input.parts import VARIANTS

_COLOURS: dict[str, str] = dict(
    zip(VARIANTS, (fig.GREY, "#7b4fa3", fig.GREEN, fig.ORANGE, fig.BLUE), strict=True)
)
_ROW_IN = 1.15
_WINDOW_S = 2.0


def pressures(case: Case, language: Language) -> fig.Figure:
    data, sheet = arrays(case.series["pressure"]), fig.canvas(2.9)
    axes = fig.panel(
        sheet, (0, 0, 4.6, 2.9), _words("pressure", language), _words("height", language)
    )
    lines = (
        ("p1", data["p1_kPa"], fig.GREEN, "-"),
        ("p2", data["p2_kPa"], fig.ORANGE, "-"),
        ("sum", data["p1_kPa"] + data["p2_kPa"], fig.BLUE, "-"),
        ("series", data["series_kPa"], fig.GREY, ":"),
        ("set_back_series", data["set_back_series_kPa"], "black", "--"),
    )
    for key, values, colour, style in lines:
        axes.plot(values, data["height_m"], style, color=colour, label=_words(key, language))
    axes.set_xlim(left=0)
    axes.set_ylim(0, data["height_m"][-1])
    axes.legend(loc="upper left", bbox_to_anchor=(1.02, 1))
    return fig.finish(sheet, say("spillway_figure.pressures")[language])


def histories(case: Case, language: Language) -> fig.Figure:
    data = arrays(case.series["history"])
    time, names = data["time_s"], [name for name in VARIANTS if f"{name}_gal" in data]
    sheet = fig.canvas((len(names) + 1) * _ROW_IN)
    peak = time[np.abs(data.get(f"{COUPLED}_gal", data[f"{case.part}_gal"])).argmax()]
    start = max(min(peak - _WINDOW_S / 2, time[-1] - _WINDOW_S), 0)
    shown = (time >= start) & (time <= start + _WINDOW_S)
    most = 1.05 * max(
        np.abs(data[f"{n}_gal"]).max() for n in (*names, COUPLED) if f"{n}_gal" in data
    )
    for k, name in enumerate(["support", *names]):
        box = 0, (len(names) - k) * _ROW_IN, fig.PAGE_WIDTH_IN, _ROW_IN
        axes = fig.panel(sheet, box, _words("time", language) if k == len(names) else "", "gal")
        if name == "support":
            for key in ("support", "dam_point"):
                axes.plot(time, data[f"{key}_gal"], lw=0.4, label=_words(key, language))
            axes.axvspan(start, start + _WINDOW_S, color=fig.CONCRETE, zorder=0)
            axes.set_xlim(0, time[-1])
        else:
            for key in (key for key in (COUPLED, name) if f"{key}_gal" in data):
                colour, label = _COLOURS.get(key, "black"), _variant(key, language)
                axes.plot(time[shown], data[f"{key}_gal"][shown], lw=0.7, color=colour, label=label)
            axes.set(xlim=(start, time[shown][-1]), ylim=(-most, most))
        axes.legend(loc="lower right", bbox_to_anchor=(1, 0.95), ncols=2, borderaxespad=0)
    return fig.finish(sheet, say("spillway_figure.histories")[language])


def spectra(case: Case, language: Language) -> fig.Figure:
    data, sheet = arrays(case.series["spectrum"]), fig.canvas(2.6)
    axes = fig.panel(sheet, (0, 0, 4.6, 2.6), _words("period", language), "Sa (gal)")
    for name in (name for name in (*VARIANTS, COUPLED) if f"{name}_gal" in data):
        style, colour = "--" if name == COUPLED else "-", _COLOURS.get(name, "black")
        label = _variant(name, language)
        axes.plot(data["period_s"], data[f"{name}_gal"], style, lw=0.9, color=colour, label=label)
    ticks = [0.02, 0.05, 0.1, 0.2, 0.5, 1]
    axes.set_xscale("log")
    axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.minorticks_off()
    axes.set(xlim=(ticks[0], ticks[-1]), ylim=(0, None))
    axes.legend(loc="upper left", bbox_to_anchor=(1.02, 1))
    return fig.finish(
        sheet, say("spillway_figure.spectra", percent=100 * SPECTRUM_DAMPING)[language]
    )


def _variant(name: str, language: Language) -> str:
    return say(f"spillway_variant.{name}")[language]


def _words(key: str, language: Language) -> str:
    return say(f"spillway_axis.{key}")[language]

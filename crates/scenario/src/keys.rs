//! Every setting that an address can hold. Links are kept for years: a key is never renamed or given another meaning.

use limiar_core::Method;

use crate::{Bookmark, Extent, Key, MeasureKind, Ordinal, Pin, Positive, RunCount, Speed, Sweep};

macro_rules! keys {
    ($($(#[$doc:meta])* $constant:ident: $value:ty = $name:literal;)+) => {
        $($(#[$doc])* pub const $constant: Key<$value> = Key::new($name);)+

        pub(crate) fn accepts(name: &str, text: &str) -> bool {
            match name {
                $($name => $constant.accepts(text),)+
                _ => false,
            }
        }
    };
}

keys! {
    UNTIL: Positive = ".until";
    METHOD: Method = ".method";
    STEP: Positive = ".step";

    /// Whether a figure that was drawn with other equations than its source prints uses the printed ones.
    PRINTED: bool = ".printed";

    /// The open tab.
    VIEW: String = ".view";
    /// Whether the workbench is a frame in another page.
    EMBED: bool = ".embed";
    /// On a narrow screen, whether the phase portrait is shown in place of the time series.
    PHASE_FIRST: bool = ".phase";

    /// Whether the R₀ tab shows the derived formulas.
    FORMULAS: bool = ".formulas";

    /// A table with how it is read and fitted, [packed](crate::packed).
    DATA: String = ".data";

    LESSON: Bookmark = ".lesson";
    /// The choice made at a lesson's prediction.
    ANSWER: Ordinal = ".answer";
    /// A teacher's lesson on this model: its text, [packed](crate::packed), and the step that is open.
    PLAN: String = ".plan";
    AT: Ordinal = ".at";
    /// A student's answers to the lesson, packed. Their sheet is shown in place of the workbench.
    SHEET: String = ".sheet";
    /// The stored lesson that is being written.
    WRITE: String = ".write";
    /// A slider's range in place of its own, so that a task's goal is wide enough to hit.
    RANGE: Extent = ".range";
    /// The one panel of the open tab that a lesson's step shows.
    ONLY: String = ".only";
    /// Whether the editor is open, and the stored draft that it writes to.
    EDIT: bool = ".edit";
    DRAFT: String = ".draft";

    /// The names of the series that are drawn.
    SERIES: Vec<String> = ".series";
    LOG: bool = ".log";
    /// The stretch of time in view.
    ZOOM: [f64; 2] = ".zoom";

    /// Whether stochastic runs are drawn, how many individuals make one unit of a state, and which histogram is shown.
    CHANCE: bool = ".chance";
    POPULATION: Positive = ".population";
    HISTOGRAM: Ordinal = ".histogram";
    /// Of the random numbers, there and for uncertain values.
    SEED: Ordinal = ".seed";
    /// The ranges of the uncertain values, the result that is looked at and its quantity, and which indices are shown.
    VARY: String = ".vary";
    RESULT: MeasureKind = ".result";
    RESULT_OF: String = ".resultof";
    SOBOL: bool = ".sobol";

    /// The equilibrium whose eigenvalues are shown, and whether the view closes in on the rightmost.
    EQUILIBRIUM: Ordinal = ".equilibrium";
    CLOSE_ROOTS: bool = ".rightmost";
    /// Whether infeasible equilibria and branches are shown.
    INFEASIBLE: bool = ".infeasible";

    /// The bifurcation diagram's axes.
    BRANCHES_OVER: Extent = ".over";
    BRANCHES_OF: String = ".of";
    BRANCHES_LOG: bool = ".oflog";

    /// A map's axes, what it measures, and of which quantity.
    MAP_ACROSS: Extent = ".mapx";
    MAP_UP: Extent = ".mapy";
    MEASURE: MeasureKind = ".measure";
    MAP_OF: String = ".mapof";

    /// Whether a map is drawn as a surface, and from where it is seen: yaw and pitch, in degrees.
    SURFACE: bool = ".surface";
    TURN: [f64; 2] = ".turn";

    /// The time at which the age–time map starts.
    AGE_FROM: f64 = ".age";
    /// Whether the comparison with a simpler model uses the simplifying values.
    SIMPLIFIED: bool = ".simplified";

    /// The slider that is swept, and its range.
    SWEEP: Sweep = ".sweep";
    /// The instant that is marked, while the run is played along time.
    TIME: f64 = ".time";
    /// Whether time, or else the sweep, is in motion.
    PLAY: bool = ".play";
    SPEED: Speed = ".speed";
    RUNS: RunCount = ".runs";
    /// Whether the whole sweep is drawn as small multiples.
    TILES: bool = ".tiles";
    /// The series that sweeps and pins are compared by.
    FOLLOW: String = ".follow";
    PINS: Vec<Pin> = ".pins";

    PRESENT: bool = ".present";
    /// The sliders that are shown in a presentation, and the panels that are not.
    SLIDERS: Vec<String> = ".sliders";
    HIDDEN_PLOTS: Vec<String> = ".hide";
    /// While it is set, results are held. It says whether their curves are hidden too.
    PREDICT: bool = ".predict";
    /// The values whose results are held.
    HELD: Pin = ".held";

    /// The names on the phase portrait's axes.
    AXES: [String; 2] = ".axes";
    /// The initial states of the kept trajectories.
    STARTS: Vec<Vec<f64>> = ".starts";
}

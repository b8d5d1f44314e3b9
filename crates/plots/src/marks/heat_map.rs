//! A grid's values as colours, and the diagonals that an age–time map needs.

use super::{Mark, Sketch};
use crate::axes::ticks::Step;
use crate::{ColorScale, Grid, Pen, Raster, RichText, Scale, Series, Shape};

/// Each place takes the colour of the nearest node. Where there is no value, the frame is hatched.
pub struct HeatMap<'a> {
    pub grid: &'a Grid,
    pub colors: &'a ColorScale,
}

impl Mark for HeatMap<'_> {
    fn draw(&self, sketch: &mut Sketch) {
        let (frame, grid, theme) = (sketch.frame, self.grid, sketch.theme);
        let columns = nodes_shown(grid.x, grid.columns(), frame.x, frame.rect.width());
        let rows = nodes_shown(grid.y, grid.rows(), frame.y, frame.rect.height());
        let mut cells = Vec::with_capacity(columns.len() * rows.len());
        for same_rows in rows.chunk_by(|a, b| a == b).rev() {
            let start = cells.len();
            for same_columns in columns.chunk_by(|a, b| a == b) {
                let value = same_columns[0].zip(same_rows[0]).map_or(f64::NAN, |(i, j)| grid.node(i, j));
                let color = self.colors.color(value, theme);
                let [r, g, b] = color.rgb;
                cells.resize(cells.len() + same_columns.len(), [r, g, b, (255.0 * color.alpha) as u8]);
            }
            (1..same_rows.len()).for_each(|_| cells.extend_from_within(start..start + columns.len()));
        }
        if cells.iter().any(|cell| cell[3] == 0) {
            hatch(sketch);
        }
        let raster =
            Raster { rect: frame.rect, columns: columns.len(), rows: rows.len(), rgba: cells.into_flattened() };
        sketch.picture.shapes.push(Shape::Raster(raster));
    }

    fn series(&self, [x, y]: [&RichText; 2]) -> Option<Series> {
        Some(Series::of_grid(self.grid, [x, y, &self.colors.axis.title]))
    }
}

/// The node that each cell of the raster shows. The first and last nodes own half a cell, so cells come in halves.
fn nodes_shown(sampled: Scale, nodes: usize, shown: Scale, pixels: f64) -> Vec<Option<usize>> {
    let most = (pixels as usize).clamp(1, 1024);
    let count = if sampled == shown { (2 * nodes.saturating_sub(1)).clamp(1, most) } else { most };
    let node = |cell: usize| {
        let share = sampled.share(shown.value((cell as f64 + 0.5) / count as f64));
        (nodes > 0 && (0.0..=1.0).contains(&share)).then(|| (share * (nodes - 1) as f64).round() as usize)
    };
    (0..count).map(node).collect()
}

fn hatch(sketch: &mut Sketch) {
    let (rect, theme) = (sketch.frame.rect, sketch.theme);
    sketch.picture.fill(rect.grown(-0.5).corners(), theme.surface());
    let (pen, spacing) = (Pen::new(theme.muted()).width(1.0).opacity(0.3), theme.px(9.0));
    for index in 0..((rect.width() + rect.height()) / spacing) as usize {
        let x = rect.left + spacing * index as f64;
        if let Some(ends) = rect.clip_segment([x, rect.top], [x - rect.height(), rect.bottom]) {
            sketch.picture.stroke(ends.into(), pen.stroke(theme));
        }
    }
}

/// Lines of slope 1 from round values of x − y: on a map of age against time, the paths that cohorts follow.
pub struct Characteristics(pub Pen);

impl Mark for Characteristics {
    fn draw(&self, sketch: &mut Sketch) {
        let (x, y) = (sketch.frame.x, sketch.frame.y);
        let (first, last) = (x.low() - y.high(), x.high() - y.low());
        let step = Step::at_least((last - first) / 16.0);
        for index in 0..=16 {
            let birth = step.times((first / step.size()).ceil() + f64::from(index));
            for piece in sketch.trace(y.nodes(33).map(|age| [birth + age, age]).collect()) {
                sketch.picture.stroke(piece, self.0.stroke(sketch.theme));
            }
        }
    }
}

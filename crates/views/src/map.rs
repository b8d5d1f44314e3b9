//! A value over two inputs, as a heat map or as a surface, with the line on which R₀ = 1.

use limiar_core::locale::{Language, format_number};
use limiar_core::model::round_to_grain;
use limiar_core::symbol::Symbol;
use limiar_plots::{
    Axis, Chart, ColorScale, Contour, Glyph, Grid, HeatMap, Marker, Overrides, Pen, Plot, Point, Ramp, RichText, Scale,
    Scene, Size, Theme, View, with_color_bar,
};

/// In a smaller picture, symbols stand for the titles that would be cut short.
const LEAST_FOR_TITLES: Size = [560.0, 380.0];

limiar_core::phrases! {
    SLIDERS: "the sliders", "os controles";
    NO_VALUE: "no value", "sem valor";
}

/// Every coordinate is in the units that the axes show.
#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    pub grid: Grid,
    /// Of the horizontal axis, the vertical one and the value.
    pub titles: [RichText; 3],
    /// The same three in short, for the read-out.
    pub symbols: [Symbol; 3],
    /// What the colours and the heights span.
    pub range: Scale,
    pub ramp: Ramp,
    /// R₀ over the same axes.
    pub r0: Option<Grid>,
    /// Where the sliders stand.
    pub marker: Option<Point>,
}

impl Map {
    pub fn new(grid: Grid, titles: [RichText; 3], symbols: [Symbol; 3]) -> Self {
        let range = Scale::covering(grid.values().iter().copied(), false).including(0.0).nice();
        Self { grid, titles, symbols, range, ramp: Ramp::Sequential, r0: None, marker: None }
    }

    /// With a view, a surface seen from there; without, a heat map. `cursor` is the point that is being read.
    pub fn draw(&self, view: Option<View>, cursor: Option<Point>, size: Size, theme: &Theme) -> Plot {
        let has_room = size[0] >= LEAST_FOR_TITLES[0] * theme.scale && size[1] >= LEAST_FOR_TITLES[1] * theme.scale;
        if has_room || (theme.describes && view.is_none()) {
            return self.draw_titled(view, cursor, size, theme);
        }
        let mut titles = self.symbols.each_ref().map(|symbol| RichText::default().symbol(symbol));
        if view.is_none() {
            titles[..2].clone_from_slice(&self.titles[..2]);
        }
        Self { titles, ..self.clone() }.draw_titled(view, cursor, size, theme)
    }

    fn draw_titled(&self, view: Option<View>, cursor: Option<Point>, size: Size, theme: &Theme) -> Plot {
        let (colors, ink) = (self.colors(), Pen::new(theme.ink()));
        let marks = [(self.marker, Glyph::Target), (cursor, Glyph::Dot)];
        let marks =
            marks.into_iter().filter_map(|(at, glyph)| Some((at?, glyph))).filter(|_| Overrides::shows_cursor());
        let Some(view) = view else {
            let mut chart = self.heat_map(&colors, theme);
            for (at, glyph) in marks {
                let value = |axis: usize| {
                    RichText::from(&self.symbols[axis])
                        .words(&format!(" = {}", format_number(at[axis], 4, theme.language)))
                };
                let name =
                    if glyph == Glyph::Target { value(0).words("; ").then(&value(1)) } else { RichText::default() };
                chart.add_named(name, Marker::new(at, glyph, ink.color));
            }
            return with_color_bar(&colors, size, theme, &|size| chart.draw(size, theme));
        };
        let threshold = self.threshold_on_surface();
        let scene = threshold.iter().fold(self.scene(&colors), |scene, [x, y, z]| {
            scene.line([x, y, z], Pen::new(theme.surface()).width(4.0)).line([x, y, z], ink.width(1.75))
        });
        let scene = marks.fold(scene, |scene, (at, glyph)| scene.marker([at[0], at[1], self.height(at)], glyph, ink));
        scene.draw(view, size, theme)
    }

    /// The heat map with no numbers, titles or key.
    pub fn thumbnail(&self, size: Size, theme: &Theme) -> Plot {
        self.heat_map(&self.colors(), theme).thumbnail(size, theme)
    }

    /// The point of the surface that [`Self::draw`] puts at a pixel.
    pub fn surface_at(&self, pixel: Point, view: View, size: Size, theme: &Theme) -> Option<Point> {
        self.scene(&self.colors()).surface_at(pixel, view, size, theme)
    }

    /// The node so many columns and rows from the one nearest to a point. Only nodes have computed values.
    pub fn node_near(&self, point: Point, steps: [f64; 2]) -> Point {
        let axes = [(self.grid.x, self.grid.columns()), (self.grid.y, self.grid.rows())];
        [0, 1].map(|k| {
            let (scale, last) = (axes[k].0, axes[k].1.max(2) as f64 - 1.0);
            scale.value(((scale.share(point[k]) * last).round() + steps[k]).max(0.0).min(last) / last)
        })
    }

    /// A point with no more digits than a pointer can aim at.
    pub fn rounded(&self, point: Point) -> Point {
        [(point[0], self.grid.x), (point[1], self.grid.y)].map(|(value, axis)| {
            let grain = axis.value(axis.share(value) + 0.005) - value;
            round_to_grain(value, grain).clamp(axis.low(), axis.high())
        })
    }

    /// The two inputs and the value at the node nearest to a point.
    pub fn reading(&self, point: Point, language: Language) -> [String; 3] {
        let node = self.node_near(point, [0.0; 2]);
        let write = |value: f64| match value.is_nan() {
            true => NO_VALUE.get(language).to_owned(),
            false => format_number(value, 4, language),
        };
        [node[0], node[1], self.grid.nearest(node)].map(write)
    }

    /// Whether the line R₀ = 1 crosses the map.
    pub fn has_threshold(&self) -> bool {
        self.r0.as_ref().is_some_and(|r0| !r0.contours(1.0).is_empty())
    }

    fn colors(&self) -> ColorScale {
        ColorScale { axis: Axis::new(self.range, self.titles[2].clone()), ramp: self.ramp }
    }

    fn axes(&self) -> [Axis; 2] {
        [Axis::new(self.grid.x, self.titles[0].clone()), Axis::new(self.grid.y, self.titles[1].clone())]
    }

    fn heat_map<'a>(&'a self, colors: &'a ColorScale, theme: &Theme) -> Chart<'a> {
        let [x, y] = self.axes();
        let mut chart = Chart::new(x, y).with(HeatMap { grid: &self.grid, colors });
        if let Some(r0) = &self.r0 {
            let label = RichText::default().symbol(&Symbol::from_name("R_0")).words(" = 1");
            chart.add(Contour::new(r0, 1.0, Pen::new(theme.ink()).width(1.75)).halo().label(label));
        }
        chart
    }

    fn scene<'a>(&'a self, colors: &'a ColorScale) -> Scene<'a> {
        let [x, y] = self.axes();
        Scene::new(x, y, Axis::new(self.range, RichText::default().symbol(&self.symbols[2])))
            .surface(&self.grid, colors)
    }

    /// On the floor where there is no value.
    fn height(&self, point: Point) -> f64 {
        self.grid.interpolate(point).max(self.range.low()).min(self.range.high())
    }

    /// A point moved by so many cells along both axes, within the map.
    fn shifted(&self, [x, y]: Point, cells: f64) -> Point {
        [(x, self.grid.x, self.grid.columns()), (y, self.grid.y, self.grid.rows())]
            .map(|(value, axis, nodes)| axis.value((axis.share(value) + cells / (nodes as f64 - 1.0)).clamp(0.0, 1.0)))
    }

    fn threshold_on_surface(&self) -> Vec<[Vec<f64>; 3]> {
        // Values often leave 0 at the threshold, and interpolating across that kink would lift the line in waves.
        let height = |at: Point| {
            let beside = [-0.499, 0.499].map(|cells| self.grid.nearest(self.shifted(at, cells)));
            if beside.contains(&0.0) { self.range.low().max(0.0) } else { self.height(at) }
        };
        let lifted = |curve: Vec<Point>| {
            let points: Vec<_> = curve.into_iter().map(|at| [at[0], at[1], height(at)]).collect();
            [0, 1, 2].map(|k| points.iter().map(|point| point[k]).collect())
        };
        self.r0.iter().flat_map(|r0| r0.contours(1.0)).map(lifted).collect()
    }
}

#[cfg(test)]
mod tests {
    use limiar_plots::Shape;

    use super::*;

    fn slope() -> Map {
        let (x, y) = (Scale::linear(0.0, 10.0), Scale::log(0.1, 10.0));
        let [grid, r0] = Grid::sample(x, y, [21, 21], |x, y| [x + y.log10() + 1.0, x * y]);
        Map { r0: Some(r0), ..Map::new(grid, ["a", "b", "c"].map(RichText::from), Default::default()) }
    }

    #[test]
    fn pointing_at_a_marker_on_the_surface_gives_back_its_point() {
        let (map, theme, size) = (Map { marker: Some([7.0, 2.0]), ..slope() }, Theme::default(), [600.0, 420.0]);
        for yaw in [0.0, 0.65, 2.0, 4.0] {
            let view = View { yaw, pitch: 0.9 };
            let centre = |shape: &Shape| if let Shape::Disc { centre, .. } = shape { Some(*centre) } else { None };
            let pixel = map.draw(Some(view), None, size, &theme).picture.shapes.iter().find_map(centre).unwrap();
            let [x, y] = map.surface_at(pixel, view, size, &theme).unwrap();
            assert!((x - 7.0).abs() < 0.05 && (y - 2.0).abs() < 0.05, "{x}, {y} at a yaw of {yaw}");
            assert_eq!(map.surface_at([1.0, 1.0], view, size, &theme), None);
        }
    }

    #[test]
    fn a_reading_is_of_the_nearest_node_and_steps_stop_at_the_edge() {
        assert_eq!(slope().reading([2.6, 1.05], Language::Portuguese), ["2,5", "1", "3,5"]);
        assert_eq!(slope().node_near([9.4, 1.0], [3.0, -30.0]), [10.0, 0.1]);
    }

    #[test]
    fn the_heat_map_names_the_threshold_where_it_crosses() {
        let names = |map: Map| {
            let plot = map.draw(None, None, [600.0, 420.0], &Theme::default());
            (map.has_threshold(), plot.picture.labels().any(|label| label.text.plain().ends_with("= 1")))
        };
        assert_eq!((names(slope()), names(Map { r0: None, ..slope() })), ((true, true), (false, false)));
    }
}

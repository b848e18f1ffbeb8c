/**
 * The second stage for time series. A {@link plateau.denoise.series.SeriesStream} cuts the series
 * into windows, undoes the drift in each, and filters small cubes of space and time.
 */
@plateau.grid.Internal
package plateau.denoise.series;

/** General tools on the values of a grid: histograms, fitted surfaces and windowed means. */
@plateau.grid.Internal
package plateau.segment.statistics;

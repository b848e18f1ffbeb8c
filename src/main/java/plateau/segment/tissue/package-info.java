/** The statistics of tissue classes and of their shading, on plain samples. It is internal. */
package plateau.segment.tissue;

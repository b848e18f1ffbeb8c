/** TV Deblur: from its options to each channel's PSF and method. */
@plateau.grid.Internal
package plateau.pipeline.deblur;

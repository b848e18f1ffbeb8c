/** Grows a cell from each nucleus, over a terrain that the cells' channel gives. */
@plateau.grid.Internal
package plateau.segment.grow;

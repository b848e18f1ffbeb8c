/** ROIs as the objects that a command is given: from a RoiSet, the ROI Manager or an overlay. */
@plateau.grid.Internal
package plateau.imagej.roi;

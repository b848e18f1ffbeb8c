/** Volumes behind a plain header: FreeSurfer's MGH, and MRC. */
@plateau.grid.Internal
package plateau.io.volume;

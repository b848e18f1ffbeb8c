/** What the shipped macros of whole jobs {@code call}, so that they hold only the job's steps. */
@plateau.grid.Internal
package plateau.imagej.job;

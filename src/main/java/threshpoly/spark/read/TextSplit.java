package threshpoly.spark.read;

import java.io.Serializable;
import java.util.Map;

/**
 * A text file, or the lines of it that start in [from, to).
 *
 * @param constants the values of the key=value folders above the file
 */
record TextSplit(
    String file,
    TextLayout layout,
    Map<String, String> constants,
    long from,
    long to,
    boolean whole)
    implements Serializable {}

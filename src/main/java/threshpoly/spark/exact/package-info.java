/** Exact numbers as SQL's values: their keys, their arithmetic and their type. */
package threshpoly.spark.exact;

package threshpoly.spark.read;

/** The columns that a reader adds so that a message can name a row's place. */
public final class Provenance {
  public static final String PREFIX = "_threshpoly_";

  /** The file, and the words that go before the row's number. */
  public static final String PLACE = PREFIX + "place";

  public static final String NUMBER = PREFIX + "number";

  /** Why the row could not be read into columns, or null. */
  public static final String FAULT = PREFIX + "fault";

  /** The text of such a row. */
  public static final String RECORD = PREFIX + "record";

  private Provenance() {}
}

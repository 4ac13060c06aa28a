package threshpoly.arith;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Prints limbs in a power of ten, in linear time. Not thread-safe. */
final class DecimalText {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long BASE = LimbLoops.WORD_BASE;
  private static final int DIGITS = 15;
  private static final long EIGHT_DIGITS = 100_000_000;

  private byte[] text = new byte[0];

  /** The number Σ limbs[i]·10^(15i), for limbs of either sign and of size below the base. */
  String of(long[] limbs, int length) {
    int top = length - 1;
    while (top > 0 && limbs[top] == 0) {
      top--;
    }
    if (top == 0) {
      return Long.toString(limbs[0]);
    }
    // The lower limbs sum to less than one unit of the top one, so that one gives the sign.
    long sign = Long.signum(limbs[top]);
    int end = 1 + DIGITS * (top + 1);
    if (text.length < end) {
      text = new byte[2 * end];
    }
    long borrow = 0;
    for (int i = 0; i <= top; i++) {
      long limb = sign * limbs[i] + borrow;
      borrow = limb >> 63;
      limb += borrow & BASE;
      // Sixteen digits; the next limb overwrites the leading zero.
      int at = end - DIGITS * i;
      WORDS.set(text, at - 8, eightDigits(limb % EIGHT_DIGITS));
      WORDS.set(text, at - 16, eightDigits(limb / EIGHT_DIGITS));
    }
    int start = 1;
    while (text[start] == '0') {
      start++;
    }
    if (sign < 0) {
      text[--start] = '-';
    }
    return new String(text, start, end - start, StandardCharsets.ISO_8859_1);
  }

  /**
   * The ASCII digits of a value below 10⁸, first digit in the lowest byte. Each step halves all the
   * fields at once: 10486/2²⁰ divides by 100 below 10⁴, and 103/2¹⁰ by 10 below 100.
   */
  private static long eightDigits(long value) {
    long high = value / 10_000;
    long fours = high | ((value - high * 10_000) << 32);
    long hundreds = ((fours * 10_486) >>> 20) & 0x7F_0000_007FL;
    long twos = hundreds | ((fours - hundreds * 100) << 16);
    long tens = ((twos * 103) >>> 10) & 0x000F_000F_000F_000FL;
    return tens | ((twos - tens * 10) << 8) | 0x3030_3030_3030_3030L;
  }
}

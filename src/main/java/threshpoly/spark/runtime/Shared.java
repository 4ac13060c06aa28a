package threshpoly.spark.runtime;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** A list that each executor fetches and unpacks once, under any serializer. Tasks only read it. */
public final class Shared<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1;

  private static final class Holder implements Serializable {
    private static final long serialVersionUID = 1;
    private final byte[][] packed;
    private transient Object @Nullable [] unpacked;

    Holder(byte[][] packed) {
      this.packed = packed;
    }

    synchronized <T> T get(int index, Class<T> type) {
      if (unpacked == null) {
        unpacked = new Object[packed.length];
      }
      if (unpacked[index] == null) {
        unpacked[index] = Packed.unpack(packed[index], type);
      }
      return type.cast(unpacked[index]);
    }
  }

  private final Broadcast<Holder> holder;
  private final Class<T> type;

  public Shared(List<? extends T> elements, Class<T> type) {
    this.type = type;
    holder =
        Stages.context()
            .broadcast(new Holder(elements.stream().map(Packed::pack).toArray(byte[][]::new)));
  }

  public T get(int index) {
    return holder.value().get(index, type);
  }
}

package io.tabhash.bench.examples;

import java.util.SplittableRandom;

/**
 * Made-up order events, the same on every run. Ids count up, as an exchange's do. The feed first
 * creates its live orders. From then on two events in five delete a random live order, two create
 * its successor, and one changes a random live order.
 */
public final class OrderFeed {
  private static final int BLOCK = 1024;
  private static final long DELETE = -1;

  private final SplittableRandom random = new SplittableRandom(1);
  private final long[] live;
  private final long[] ids = new long[BLOCK];
  private final long[] volumes = new long[BLOCK];
  private final double[] prices = new double[BLOCK];
  private long nextId = 65_000_000;
  private int opened;
  private int vacant = -1;

  /** Takes the events. */
  public interface Listener {
    /** An order is created or changed. */
    void set(long id, double price, long volume);

    /** An order is deleted. */
    void delete(long id);

    /** Events on these orders come next. */
    void lookAhead(long[] ids, int from, int to);
  }

  /** Creates a feed that keeps so many orders live. */
  public OrderFeed(int orders) {
    live = new long[orders];
  }

  /** Draws the next block of events, at most so many, and returns its length. */
  public int draw(long most) {
    int length = (int) Math.min(BLOCK, most);
    for (int i = 0; i < length; i++) {
      prices[i] = random.nextInt(23_000, 24_000) / 100.0;
      volumes[i] = random.nextInt(1, 1_000_000);
      if (opened < live.length) {
        ids[i] = create(opened++);
      } else if (vacant >= 0) {
        ids[i] = create(vacant);
        vacant = -1;
      } else {
        changeOrDelete(i);
      }
    }
    return length;
  }

  private long create(int place) {
    live[place] = nextId++;
    return live[place];
  }

  private void changeOrDelete(int event) {
    int place = random.nextInt(live.length);
    ids[event] = live[place];
    if (random.nextInt(3) != 0) {
      volumes[event] = DELETE;
      vacant = place;
    }
  }

  /** {@return the ids of the block that was drawn last, not copied} */
  public long[] ids() {
    return ids;
  }

  /** Passes on one event of the block that was drawn last. */
  public void play(int event, Listener listener) {
    if (volumes[event] == DELETE) {
      listener.delete(ids[event]);
    } else {
      listener.set(ids[event], prices[event], volumes[event]);
    }
  }

  /** Draws so many events, and drops them. */
  public void skip(long events) {
    while (events > 0) {
      events -= draw(events);
    }
  }

  /** Draws so many events, and passes them on. It announces each block first. */
  public void playNext(long events, Listener listener) {
    for (int length; (length = draw(events)) > 0; events -= length) {
      listener.lookAhead(ids, 0, length);
      for (int i = 0; i < length; i++) {
        play(i, listener);
      }
    }
  }
}

package io.tabhash.offheap.bytes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("once")
@Tag("tabulated")
class CellsTest {
  @Test
  void aSizeGetsTheSmallestClassThatHoldsIt() {
    for (int bytes = 8; bytes <= 4096; bytes++) {
      int number = Cells.classOf(bytes);
      int spare = Cells.bytesOfClass(number) - bytes;
      assertTrue(spare >= 0 && spare <= Math.max(8, bytes / 8), "spare bytes at " + bytes);
      assertTrue(number == 0 || Cells.bytesOfClass(number - 1) < bytes, "smallest at " + bytes);
      assertEquals(0, Cells.bytesOfClass(number) % Long.BYTES);
    }
    assertEquals(Cells.LARGE, Cells.classOf(4097));
    assertTrue(Cells.LARGE < 64, "a class fits its six bits of the header");
  }
}

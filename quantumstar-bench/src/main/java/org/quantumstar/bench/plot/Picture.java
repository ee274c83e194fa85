package org.quantumstar.bench.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Something that can be written as an image. */
@FunctionalInterface
public interface Picture {
  /** Writes the image, and leaves the stream open. */
  void write(ImageFormat format, OutputStream out) throws IOException;

  /** Returns what a painter draws on a white page of the given size, in points. */
  static Picture of(int width, int height, Consumer<Graphics2D> painter) {
    Consumer<Graphics2D> onWhite =
        g -> {
          g.setRenderingHint(
              RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
          g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
          g.setColor(Color.WHITE);
          g.fillRect(0, 0, width, height);
          painter.accept(g);
        };
    return (format, out) -> {
      if (format == ImageFormat.SVG) {
        VectorGraphics2D page = new VectorGraphics2D();
        onWhite.accept(page);
        new SVGProcessor()
            .getDocument(page.getCommands(), new PageSize(width, height))
            .writeTo(out);
        return;
      }
      int pixelsPerPoint = 2;
      BufferedImage image =
          new BufferedImage(
              width * pixelsPerPoint, height * pixelsPerPoint, BufferedImage.TYPE_INT_RGB);
      Graphics2D pixels = image.createGraphics();
      pixels.scale(pixelsPerPoint, pixelsPerPoint);
      pixels.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      onWhite.accept(pixels);
      pixels.dispose();
      try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
        ImageIO.write(image, "png", stream);
      }
    };
  }
}

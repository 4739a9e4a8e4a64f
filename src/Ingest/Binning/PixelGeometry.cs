using GofStream.Stats;

namespace GofStream.Ingest;

/// <summary>A rectangular detector whose pixels are numbered <c>id = First + x + Width * y</c>.</summary>
public sealed record PixelGeometry
{
    public PixelGeometry(int width, int height, long first = 1)
    {
        if (width < 1 || height < 1)
        {
            throw new RefusalException($"width ({width}) and height ({height}) must be 1 or more");
        }

        Width = width;
        Height = height;
        First = first;
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>The id of the pixel at (0, 0).</summary>
    public long First { get; }

    /// <summary>One cell for each pixel.</summary>
    public Grid ToGrid() => Grid.Unit(Width, Height);

    /// <summary>The x or y of each id. An id that is not of this detector lies at infinity, off every axis.</summary>
    internal void Locate(ReadOnlySpan<double> ids, bool alongX, Span<double> coordinates)
    {
        var width = (double)Width;
        var pixels = (double)Width * Height;
        for (var i = 0; i < ids.Length; i++)
        {
            var index = ids[i] - First;
            var row = Math.Floor(index / width);
            coordinates[i] = index < 0 || index >= pixels ? double.PositiveInfinity : alongX ? index - (row * width) : row;
        }
    }
}

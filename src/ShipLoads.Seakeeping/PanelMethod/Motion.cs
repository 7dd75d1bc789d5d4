namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>A unit motion on the port panels. At speed U, the flux through each is iω Flux - U SlopeFlux.</summary>
internal sealed class Motion
{
    public Motion(HullMesh mesh, BodyShape shape)
    {
        int count = mesh.Panels.Length;
        Shape = shape;
        Flux = new double[count];
        SlopeFlux = new double[count];
        Rise = new double[count * Patch.GaussPoints];
        for (int i = 0; i < Rise.Length; i++)
        {
            int j = i / Patch.GaussPoints;
            SurfacePoint point = mesh.Panels[j].Points[i % Patch.GaussPoints];
            Point3 moved = shape.At(point.At);
            Flux[j] += moved.Dot(point.Normal);
            SlopeFlux[j] += shape.SlopeAt(point.At.X).Dot(point.Normal);
            Rise[i] = moved.Z;
        }
    }

    public BodyShape Shape { get; }

    public double[] Flux { get; }

    public double[] SlopeFlux { get; }

    /// <summary>At each Gauss point.</summary>
    public double[] Rise { get; }
}

namespace ShipLoads.Server.V1;

/// <summary>The fields by which every calibration's request says what becomes of it.</summary>
internal interface ICalibrationFiling
{
    bool Save { get; }

    bool HasCorrects { get; }

    int Corrects { get; }

    bool NewSensor { get; }

    string Runs { get; }

    string RequestId { get; }

    string Note { get; }
}

internal sealed partial class CalibrateBendRequest : ICalibrationFiling;

internal sealed partial class CalibrateMatrixRequest : ICalibrationFiling;

internal sealed partial class CalibrateLinearRequest : ICalibrationFiling;

internal sealed partial class CalibrateTrackingRequest : ICalibrationFiling;

// Generated from protos/shiploads/v1 by `.ci/protos --write`.
declare namespace V1 {
  interface AmendRunsRequest { runs: string; reason: string; conditions: ConditionChanges; setAside?: boolean; accept?: boolean; window?: Interval; zeroWindow?: Interval; zeroRun?: string; setup: string; units: Record<string, string>; }
  interface AmendRunsResponse { runs: RunEntry[]; warnings: string[]; sheet: Sheet; }
  interface AmendTrialRequest { run: string; reason: string; conditions: ConditionChanges; setup?: TrialSetup; method: string; panels?: number; }
  interface AmendTrialResponse { comparison: TrialComparison; warnings: string[]; sheet: Sheet; }
  interface Amendment { time: string; reason: string; changes: string[]; }
  interface AnalyseCampaignRequest { loading?: string; }
  interface AnalyseCampaignResponse { progress: string; run: AnalyseRunResponse; comparison?: CompareResponse; warnings: string[]; sheet: Sheet; leftOut: LeftOutRun[]; seaStates: PooledSea[]; }
  interface AnalyseDecayRequest { source: Source; unit?: string; }
  interface AnalyseDecayResponse { source: string; channel: string; unit: string; frequency: number; frequencyUncertainty: number; period: number; dampingRatio: number; dampingRatioUncertainty: number; logDecrement: number; from: number; to: number; firstAmplitude: number; lastAmplitude: number; naturalFrequency?: number; linearDamping?: number; linearDampingUncertainty?: number; quadraticDamping?: number; quadraticDampingUncertainty?: number; quadraticDampingUnit: string; fullScalePeriod?: number; dampingByAmplitude: DampingAtAmplitude[]; simulated: boolean; warnings: string[]; sheet: Sheet; fitFrequencyUncertainty: number; fitDampingRatioUncertainty: number; }
  interface AnalyseHammerRequest { source: Source; band?: Interval; mode?: string; }
  interface AnalyseHammerResponse { source: string; channel: string; hits: number; blows: HammerBlow[]; twoNode: HammerMode; modes: HammerMode[]; fullScale?: HammerFullScale; dampingByAmplitude: DampingAtAmplitude[]; rigidBody: VibrationMode[]; dry: boolean; simulated: boolean; warnings: string[]; sheet: Sheet; mode: string; mismatch?: string; rejected: HammerRejectedPole[]; frequencyResponses: HammerFrequencyResponse[]; modalMasses: HammerModalMass[]; run?: string; }
  interface AnalyseImpactsRequest { source: Source; threshold?: number; maxRise?: number; ratio?: number; }
  interface AnalyseImpactsResponse { source: string; impacts: Impact[]; channels: ImpactChannel[]; ratio?: number; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface AnalyseIrregularRequest { source: Source; setup: WaveSetup; }
  interface AnalyseIrregularResponse { source: string; wave: string; waveUnit: string; sea: IrregularSeaState; significantHeightUncertainty: number; target: IrregularSeaState; window?: Interval; encounters: number; ambiguous: boolean; responses: IrregularChannel[]; simulated: boolean; warnings: string[]; sheet: Sheet; waveStated: boolean; peaks: IrregularSeaState[]; seiche?: Seiche; outsideBand?: number; calibration?: SeaCalibration; passes: IrregularPass[]; leftOut: LeftOutRun[]; }
  interface AnalyseIrregularityRequest { source: Source; naturalFrequency?: number; dampingRatio?: number; }
  interface AnalyseIrregularityResponse { source: string; channel: string; variance: number; alpha: number; beta: number; irregularity: number; naturalFrequency: number; dampingRatio: number; meanSquareResponse: number; irregularOverRegular: number; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface AnalyseReflectionRequest { source: Source; probes: ProbePlace[]; depth?: number; }
  interface AnalyseReflectionResponse { source: string; probes: ProbePlace[]; unit: string; window?: Interval; regular: boolean; incidentHeight: number; reflectedHeight: number; reflection: number; unresolvedShare: number; unresolvedBands: Interval[]; lines: ReflectionLine[]; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface AnalyseRegularRequest { source: Source; setup: WaveSetup; }
  interface AnalyseRegularResponse { source: string; wave: string; waveUnit: string; frequency: number; frequencyUncertainty: number; waveFrequency: number; wavelength: number; waveAmplitude: number; waveHarmonics: RegularHarmonic[]; window?: Interval; cycles: number; settled: boolean; responses: RegularChannel[]; stations: GirderStation[]; deflection: GirderDeflection[]; simulated: boolean; warnings: string[]; sheet: Sheet; statedWave: boolean; speed: number; }
  interface AnalyseRunRequest { source: Source; }
  interface AnalyseRunResponse { source: string; run: string; kind: string; verdict: string; reasons: string[]; summary: string; regular: AnalyseRegularResponse; irregular: AnalyseIrregularResponse; whipping: AnalyseWhippingResponse; hammer: AnalyseHammerResponse; decay: AnalyseDecayResponse; bend: CalibrateBendResponse; trial: TrialComparison; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface AnalyseSeaStateRequest { runs: string; }
  interface AnalyseSeaStateResponse { seaState: PooledSea; warnings: string[]; sheet: Sheet; }
  interface AnalyseWhippingRequest { source: Source; cutoff?: number; slamThreshold?: number; snSlope?: number; fatigueClass?: number; stressFactor?: number; rainflowGate?: number; separation: string; }
  interface AnalyseWhippingResponse { source: string; cutoff: number; cutoffFrom: string; twoNodeFrequency?: number; lead: string; channels: WhippingChannel[]; slams: WhippingSlam[]; simulated: boolean; warnings: string[]; sheet: Sheet; from: number; to: number; sharesByCutoff: WhippingSharesAtCutoff[]; sharesByRinging?: WhippingSharesByRinging; bandsOverlap: boolean; pool?: WhippingPool; }
  interface AuditItem { name: string; unit: string; target?: number; asBuilt?: number; uncertainty?: number; ratio?: number; tolerance: number; similar?: boolean; ship?: number; fullScale?: number; basis: string; }
  interface AuditSimilitudeRequest { loading?: string; }
  interface AuditSimilitudeResponse { scaleRatio: number; densityRatio: number; items: AuditItem[]; simulated: boolean; warnings: string[]; sheet: Sheet; loading: string; leftOut: LeftOutRun[]; }
  interface BendGaugeFactor { name: string; station: number; factor: number; factorUncertainty: number; unit?: string; nonLinearity?: number; hysteresis?: number; points: number; setUps: number; stiffness?: number; tracking?: number; }
  interface BendGaugePlace { name: string; station?: number; distance?: number; }
  interface BendGaugeReadings { name: string; unit?: string; readings: number[]; }
  interface BendLoading { aftSupport: number; foreSupport: number; loadAt: number; loads: number[]; arm?: number; }
  interface BendSkippedGauge { name: string; reason: string; }
  interface BendStepTable { loading: BendLoading; gauges: BendGaugeReadings[]; mode: string; }
  interface BendSupports { aftSupport: number; foreSupport: number; loadAt: number; mode: string; arm?: number; }
  interface CalibrateBendRequest { sources: string[]; setUps: BendSupports[]; steps: BendStepTable[]; gauges: BendGaugePlace[]; loadUnit?: string; tracking?: number; loadUncertainty: number; positionUncertainty: number; save: boolean; corrects?: number; newSensor: boolean; note: string; runs: string; requestId: string; }
  interface CalibrateBendResponse { gauges: BendGaugeFactor[]; skipped: BendSkippedGauge[]; version?: number; changedRuns: string[]; keptRuns: string[]; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface CalibrateLinearRequest { channel: string; references: number[]; readings: number[]; unit?: string; table?: string; referenceColumn?: string; factor?: number; referenceUncertainty?: number; absolute: boolean; save: boolean; corrects?: number; newSensor: boolean; note: string; runs: string; requestId: string; reversed: boolean; }
  interface CalibrateLinearResponse { channel: string; factor: number; factorUncertainty: number; unit: string; readingUnit?: string; readingAtZero: number; nonLinearity?: number; hysteresis?: number; version?: number; changedRuns: string[]; keptRuns: string[]; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface CalibrateMatrixRequest { sources: string[]; setUps: BendSupports[]; steps: BendStepTable[]; channels: string[]; loadUncertainty: number; station?: number; save: boolean; corrects?: number; newSensor: boolean; note: string; runs: string; requestId: string; }
  interface CalibrateMatrixResponse { bridges: MatrixBridge[]; loadCases: number; degreesOfFreedom: number; version?: number; changedRuns: string[]; keptRuns: string[]; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface CalibrateTrackingRequest { table?: string; ratio?: number; uncertainty?: number; thickness?: number; length?: number; gaugeAt?: number; deflectionAt: number; stiffness?: number; loadUnit?: string; channels: string[]; save: boolean; corrects?: number; newSensor: boolean; note: string; runs: string; requestId: string; }
  interface CalibrateTrackingResponse { tracking: number; trackingUncertainty: number; stiffness?: number; trueStrain?: number; measuredStrain?: number; channels: string[]; version?: number; changedRuns: string[]; keptRuns: string[]; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface CalibrationInForce { name: string; kind: string; factor: number; factorUncertainty: number; unit?: string; readingUnit?: string; version: number; stiffness?: number; }
  interface CalibrationVersion { version: number; created: string; kind: string; channels: string[]; source: string; note: string; corrects?: number; newSensor: boolean; simulated: boolean; inForce: boolean; runs: string; }
  interface CampaignChannel { name: string; device: string; input: string; kind: string; response?: string; station?: number; side: string; formula?: string; x?: number; y: number; z?: number; fixedInTank: boolean; gaugeDistance?: number; unit?: string; range?: number; highPass?: number; highPassOrder?: number; lowPass?: number; lowPassOrder?: number; }
  interface CampaignModel { length: number; mass?: number; stiffness?: number; twoNodeFrequency?: number; logDecrement?: number; lengthUncertainty: number; horizontalStiffness?: number; neutralAxis?: number; }
  interface CampaignTank { waterDensity: number; depth?: number; }
  interface ChannelOutline { name: string; unit: string; samples: number; sampleRate?: number; start: number; end: number; }
  interface ChannelReading { name: string; unit?: string; mean: number; std: number; clipping: boolean; }
  interface ChannelSummary { name: string; unit: string; samples: number; sampleRate?: number; start?: number; uneven: boolean; mean?: number; std?: number; min?: number; max?: number; missing: number; flags: string[]; faults: string[]; }
  interface Chart { title: string; xLabel: string; yLabel: string; traces: Trace[]; logX: boolean; logY: boolean; detail: boolean; equalScales: boolean; }
  interface CheckCalibrationRequest { sources: string[]; setUps: BendSupports[]; steps: BendStepTable[]; channels: string[]; loadUncertainty: number; tolerance?: number; }
  interface CheckCalibrationResponse { channels: CheckedLoad[]; tolerance: number; confirmed: boolean; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface CheckInstallationRequest { }
  interface CheckInstallationResponse { checks: InstallationFinding[]; sound: boolean; bundle?: string; warnings: string[]; sheet: Sheet; }
  interface CheckSetUpRequest { steps: BendStepTable[]; channels: string[]; loadUncertainty: number; positionUncertainty: number; }
  interface CheckSetUpResponse { warnings: string[]; }
  interface CheckedLoad { name: string; unit: string; calibration: string; applied: number; error: number; drift?: number; driftUncertainty?: number; crossTalk?: number; confirmed: boolean; }
  interface CompareRequest { scale: string; loading?: string; rao: NamedTable[]; method: string; panels?: number; springing: boolean; }
  interface CompareResponse { points: ComparedPoint[]; scaleRatio: number; simulated: boolean; warnings: string[]; sheet: Sheet; leftOut: LeftOutRun[]; setupNotes: string[]; seaStates: ComparedSea[]; }
  interface CompareTrialRequest { run: string; scale: string; setup: TrialSetup; method: string; panels?: number; }
  interface CompareTrialResponse { comparison: TrialComparison; warnings: string[]; sheet: Sheet; }
  interface ComparedPoint { run: string; response: string; station?: number; measured: number; uncertainty: number; expandedUncertainty: number; budget: UncertaintyBudget; predicted: number; modelScale: number; fullScale: number; fullScalePerMetre: number; unit: string; phase?: number; predictedPhase: number; fn: number; heading: number; lambdaOverL: number; waveAmplitude: number; channels: string[]; verdict: string; hogging?: number; sagging?: number; loading: string; counted: boolean; secondHarmonic?: number; thirdHarmonic?: number; steepness: number; nominal: boolean; others: OtherPrediction[]; }
  interface ComparedSea { conditions: string; runs: string[]; channel: string; station: number; measured: ComparedSeaFigures; predicted: ComparedSeaFigures; }
  interface ComparedSeaFigures { waveStd: number; whippingStd: number; slamsPerHour: number; hogging: number; sagging: number; hoggingShare: number; saggingShare: number; }
  interface ComputeCoefficientsRequest { fn: number[]; frequencies: number[]; headings: number[]; lambdaOverL: number[]; method: string; panels?: number; }
  interface ComputeCoefficientsResponse { ship: string; approximate: boolean; method: string; panels?: number; frequencies: number[]; omegas: number[]; lambdaOverL: number[]; radiation: TheoryRadiation[]; waveForces: TheoryWaveForce[]; warnings: string[]; sheet: Sheet; }
  interface ComputeDeflectionRequest { study: DesignStudy; climate: DesignClimate; probability?: number; particulars: DeflectionParticulars; stiffness?: number; moment?: number; quarterMoments: number[]; taper?: number; other: DeflectionParticulars; }
  interface ComputeDeflectionResponse { midship: number; length: number; moment: number; direct?: number; probability?: number; eq14: number; eq31?: number; eq33: number; eq36: number; taper: number; quarterRatio: number; eta: number; beta: number; factors: DeflectionFactors; otherMidship?: number; along: DeflectionAtStation[]; curve: LongTermPoint[]; responseHeading?: number; response: DeflectionPerWave[]; corrections: DesignCorrection[]; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface ComputeDesignValuesRequest { fn?: number; loading?: string; }
  interface ComputeDesignValuesResponse { moment: ComputeLongTermResponse; deflection?: ComputeDeflectionResponse; plating?: ComputeReliabilityResponse; safetyIndexWithWhipping?: number; warnings: string[]; sheet: Sheet; }
  interface ComputeHydrostaticsRequest { stations: number[]; panels?: number; }
  interface ComputeHydrostaticsResponse { ship: string; approximate: boolean; volume: number; displacement: number; mass: number; lcb: number; lcg: number; lcf: number; kb: number; gm: number; longitudinalGm: number; waterplaneArea: number; blockCoefficient: number; midshipCoefficient: number; waterplaneCoefficient: number; pitchGyradius: number; rollNaturalFrequency?: number; sinkage: number; trim: number; stillWater: TheoryStillWater[]; warnings: string[]; sheet: Sheet; }
  interface ComputeLongTermRequest { study: DesignStudy; choice: DesignChoice; climate: DesignClimate; probability?: number; lengths: number[]; whippingFactor?: number; simulate: boolean; }
  interface ComputeLongTermResponse { value: number; unit: string; response: string; station?: number; probability: number; fn: number; rule: LongTermRule; whippingFactor?: number; valueWithWhipping?: number; levels: LongTermLevel[]; curve: LongTermPoint[]; seaStates: LongTermSea[]; headings: LongTermHeading[]; lengths: LongTermLevel[]; corrections: DesignCorrection[]; simulated: boolean; warnings: string[]; sheet: Sheet; leftOut: LeftOutRun[]; steepWaves?: SteepSeaFactors; }
  interface ComputeModesRequest { fullScale: boolean; count?: number; method: string; panels?: number; loading?: string; }
  interface ComputeModesResponse { ship: string; approximate: boolean; length: number; simulated: boolean; stiffness: number; twoNodeFrequency?: number; tunedStiffness?: number; modes: TheoryMode[]; warnings: string[]; sheet: Sheet; method: string; }
  interface ComputeReliabilityRequest { steel?: string; slenderness?: number; residualStress: boolean; curves: PlatingCurve[]; yieldStress?: number; stillWaterStress: PlatingVariate; waveStress?: number; study: DesignStudy; climate: DesignClimate; masuda: PlatingMasuda; sectionModulus?: number; whippingFactor?: number; peaks?: number; initialDeflection: PlatingVariate; panels?: number; target?: number; range: number[]; }
  interface ComputeReliabilityResponse { safetyIndex: number; failureProbability: number; slenderness: number; waveStress: number; stillWater: PlatingVariate; largestWave: PlatingVariate; load: PlatingVariate; worstDeflection: PlatingVariate; strength: PlatingVariate; appendixFailureProbability?: number; target: number; tolerable: PlatingTolerance[]; fromPaper: string[]; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface ComputeShortTermRequest { study: DesignStudy; choice: DesignChoice; height: number; period: number; periodKind?: string; peakEnhancement?: number; longCrested: boolean; headings: number[]; duration?: number; peaks?: number; }
  interface ComputeShortTermResponse { fn: number; responses: ShortTermStatistics[]; corrections: DesignCorrection[]; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface ConditionChanges { kind?: string; speed?: number; fn?: number; heading?: number; waveHeight?: number; wavePeriod?: number; wavelength?: number; peakEnhancement?: number; dry?: boolean; loading?: string; mode?: string; band?: Interval; bend: BendLoading; notes?: string; }
  interface CouponMaterial { material: string; count: number; modulus: number; modulusStd?: number; strength?: number; strengthStd?: number; }
  interface CouponPiece { material: string; modulus: number; strength?: number; }
  interface DampingAtAmplitude { amplitude: number; frequency: number; logDecrement: number; logDecrementUncertainty: number; }
  interface DeflectionAtStation { station: number; value: number; }
  interface DeflectionFactors { fullness: number; stress?: number; structure?: number; slenderness?: number; length: number; total: number; fleetLength: number; fleetLengthRelative: number; }
  interface DeflectionParticulars { length?: number; block?: number; depth?: number; stress?: number; fibreRatio?: number; }
  interface DeflectionPerWave { lambdaOverL: number; amplitude: number; }
  interface DesignChoice { responses: string[]; stations: number[]; y?: number; z?: number; }
  interface DesignClimate { scatter?: string; scatterPeriod?: string; peakEnhancement?: number; longCrested: boolean; heading?: number; byCycles: boolean; }
  interface DesignCorrection { response: string; station?: number; factor: number; uncertainty: number; runs: number; }
  interface DesignModelRequest { modelLength?: number; scaleRatio?: number; tankDensity?: number; stiffness?: number; depth?: number; fn: number[]; lambdaOverL: number[]; waveHeight?: number; gauges: number[]; section?: string; modulus?: number; foamModulus?: number; foamThickness?: number; deckOpening?: number; plateThickness?: number; plateHeight?: number; loading?: string; }
  interface DesignModelResponse { scaleRatio: number; densityRatio: number; targets: ModelDesignTarget[]; weights: ModelDesignWeight[]; waves: ModelDesignWave[]; section?: ModelDesignSection; gauges: ModelDesignGauge[]; dryFrequency?: number; wetFrequency?: number; sampleRate: number; warnings: string[]; sheet: Sheet; }
  interface DesignStudy { table?: string; fn?: number; method?: string; momentAxis?: number; rollWaveHeight?: number; measured: boolean; panels?: number; loading?: string; }
  interface DiscardUploadRequest { uploadId: string; }
  interface DiscardUploadResponse { }
  interface DownloadReportRequest { settings?: ReportSettings; workbook: boolean; }
  interface DownloadReportResponse { content: string; warnings: string[]; resultWarnings: string[]; }
  interface DrawSeriesRequest { source: Source; mostPoints: number; }
  interface DrawSeriesResponse { channels: DrawnChannel[]; warnings: string[]; }
  interface DrawnChannel { name: string; unit: string; x: number[]; y: number[]; thinned: boolean; }
  interface EstimateLiveRequest { }
  interface EstimateLiveResponse { points: LiveEstimatePoint[]; cycles: number; waiting: string; warnings: string[]; sheet: Sheet; }
  interface EvaluateCouponsRequest { table: string; test?: string; length?: number; }
  interface EvaluateCouponsResponse { test: string; materials: CouponMaterial[]; pieces: CouponPiece[]; warnings: string[]; sheet: Sheet; }
  interface ExpectLoadsRequest { }
  interface ExpectLoadsResponse { rows: ExpectedRow[]; warnings: string[]; sheet: Sheet; }
  interface ExpectedReading { channel: string; response: string; station?: number; peak: number; range?: number; unit: string; shareOfRange?: number; }
  interface ExpectedRow { name: string; conditions: string; refusal: string; hogging?: number; sagging?: number; bottomSlams: boolean; waterOnDeck: boolean; readings: ExpectedReading[]; }
  interface ExportSourceRequest { source: Source; format: string; scale: string; ratio?: number; densityRatio?: number; }
  interface ExportSourceResponse { content: string; fileName: string; size: number; provenance: Record<string, string>; warnings: string[]; }
  interface Fact { label: string; value: string; }
  interface GetCampaignRequest { }
  interface GetCampaignResponse { name: string; shipName: string; shipLength: number; ratio: number; densityRatio: number; simulated: boolean; model: CampaignModel; channels: CampaignChannel[]; sheet: Sheet; loadings: string[]; tank: CampaignTank; warnings: string[]; }
  interface GetLiveTracesRequest { channels: string[]; seconds?: number; split: boolean; }
  interface GetLiveTracesResponse { cutoff?: number; warnings: string[]; sheet: Sheet; }
  interface GetReportSettingsRequest { }
  interface GetReportSettingsResponse { settings: ReportSettings; }
  interface GetRigStatusRequest { }
  interface GetRigStatusResponse { status: RigStatus; }
  interface GetRunPlanRequest { }
  interface GetRunPlanResponse { rows: PlannedRun[]; warnings: string[]; sheet: Sheet; next?: PlannedRun; }
  interface GetRunRequest { id: string; keptVerdictOnly: boolean; }
  interface GetRunResponse { summary: RunSummary; }
  interface GirderDeflection { station: number; amplitude: number; phase: number; }
  interface GirderStation { station: number; gauges: string[]; vertical: number; verticalPhase: number; horizontal?: number; horizontalPhase?: number; }
  interface HammerBlow { time: number; fitFrom: number; fitTo: number; amplitude: number; doubleHit: boolean; clipped: boolean; }
  interface HammerFrequencyResponse { channel: string; unit: string; hits: number; frequencies: number[]; magnitudes: number[]; phases: number[]; coherences: number[]; }
  interface HammerFullScale { frequency: number; frequencyUncertainty: number; shipFrequency?: number; targetFrequency?: number; deviation?: number; shipLogDecrement?: number; theoryFrequencies: number[]; }
  interface HammerModalMass { frequency: number; channel: string; mass: number; uncertainty?: number; }
  interface HammerMode { frequency: number; frequencyUncertainty: number; logDecrement: number; logDecrementUncertainty: number; dampingRatio: number; shape: HammerShapePoint[]; direction?: string; nodes?: number; fitFrequencyUncertainty: number; fitLogDecrementUncertainty: number; }
  interface HammerRejectedPole { frequency: number; reason: string; }
  interface HammerShapePoint { channel: string; station?: number; side: string; unit: string; amplitude: number; value: number; uncertainty: number; phase: number; aboveNoise: boolean; }
  interface HeldReference { channel: string; value: number; unit: string; }
  interface Impact { channel: string; time: number; peak: number; riseTime: number; duration?: number; impulse?: number; baseline: number; resolved: boolean; clipped: boolean; fullScale?: ScaledImpact; }
  interface ImpactChannel { name: string; unit: string; sampleRate: number; threshold: number; count: number; largest?: number; mean?: number; highestThird?: number; weibull?: WhippingWeibull; fullScaleUnit: string; }
  interface ImportFileRequest { fileName: string; content: string; uploadId: string; conditions: RunConditions; rate?: number; renames: Record<string, string>; timeColumn: string; timeUnit: string; separator: string; decimalMark: string; encoding: string; sheet: string; units: Record<string, string>; zeroWindow?: Interval; date: string; saved: string; channels: string[]; window?: Interval; }
  interface ImportFileResponse { run: string; file: string; seconds: number; channels: string[]; warnings: string[]; sheet: Sheet; started: string; zero: string; }
  interface ImportTarget { name: string; unit: string; }
  interface ImportTrialRequest { source: Source; conditions: RunConditions; setup: TrialSetup; method: string; panels?: number; }
  interface ImportTrialResponse { comparison: TrialComparison; warnings: string[]; sheet: Sheet; }
  interface InfluxBacklog { seconds: number; error?: string; }
  interface InspectSourceRequest { source: Source; }
  interface InspectSourceResponse { source: string; simulated: boolean; channels: ChannelSummary[]; properties: Record<string, string>; warnings: string[]; sheet: Sheet; }
  interface InstallationFinding { name: string; state: string; detail: string; }
  interface InstrumentDriver { name: string; description: string; }
  interface InstrumentSettings { name: string; driver: string; port?: string; rate: number; inputs: string[]; simulated: boolean; }
  interface Interval { from?: number; to?: number; }
  interface IrregularChannel { name: string; unit: string; std?: number; stdUncertainty?: number; significantAmplitude?: number; zeroCrossingPeriod?: number; predictedStd?: number; ratio?: number; ratioUncertainty?: number; transfer: IrregularLine[]; problem: string; outsideBand?: number; }
  interface IrregularLine { frequency: number; waveFrequency: number; gain: number; gainUncertainty?: number; phase: number; phaseUncertainty?: number; coherence: number; ambiguous: boolean; predictedGain?: number; }
  interface IrregularPass { run: string; window?: Interval; encounters: number; sea: IrregularSeaState; }
  interface IrregularSeaState { significantHeight: number; peakPeriod: number; meanPeriod: number; zeroCrossingPeriod: number; }
  interface JudgeRunRequest { source: Source; }
  interface JudgeRunResponse { source: string; verdict: string; reasons: string[]; warnings: string[]; sheet: Sheet; }
  interface LeftOutRun { run: string; reason: string; }
  interface ListCalibrationsRequest { }
  interface ListCalibrationsResponse { channels: CalibrationInForce[]; versions: CalibrationVersion[]; warnings: string[]; sheet: Sheet; }
  interface ListInstrumentsRequest { }
  interface ListInstrumentsResponse { ports: string[]; drivers: InstrumentDriver[]; devices: InstrumentSettings[]; warnings: string[]; sheet: Sheet; }
  interface ListRunsRequest { pageSize: number; pageToken: string; keptVerdictsOnly: boolean; }
  interface ListRunsResponse { runs: RunEntry[]; nextPageToken: string; warnings: string[]; }
  interface ListSeaStatesRequest { loading: string; }
  interface ListSeaStatesResponse { campaign: string; seaStates: PooledSea[]; warnings: string[]; sheet: Sheet; }
  interface LiveBlock { channel: string; unit?: string; start: number; sampleRate: number; values: number[]; }
  interface LiveEstimatePoint { name: string; response: string; station?: number; lambdaOverL: number; measured: number; uncertainty: number; predicted: number; curveLambdaOverL: number[]; curve: number[]; }
  interface LongTermHeading { heading: number; share: number; value: number; }
  interface LongTermLevel { response: string; station?: number; length: number; value: number; unit: string; nonDimensional: number; worstHeading?: number; rule: LongTermRule; }
  interface LongTermPoint { probability: number; value: number; }
  interface LongTermRule { hogging: number; sagging: number; }
  interface LongTermSea { height: number; period: number; share: number; }
  interface MatrixBridge { name: string; unit: string; readingUnit?: string; factor: number; factorUncertainty: number; readingAtZero: number; sensitivities: number[]; sensitivityUncertainties: number[]; crossTalk: number[]; inflation: number; residuals: number[]; }
  interface ModelDesignGauge { station: number; moment: number; strain?: number; stress?: number; }
  interface ModelDesignSection { kind: string; stiffness: number; modulus: number; thickness: number; height?: number; neutralAxis: number; targetNeutralAxis?: number; gaugeDistance: number; }
  interface ModelDesignTarget { name: string; unit: string; ship: number; model: number; }
  interface ModelDesignWave { fn: number; lambdaOverL: number; speed: number; period: number; height: number; encounterFrequency: number; }
  interface ModelDesignWeight { from: number; to: number; mass: number; }
  interface NamedTable { name: string; file: string; }
  interface NoteRunRequest { id: string; text: string; replace: boolean; }
  interface NoteRunResponse { run: RunEntry; }
  interface OtherPrediction { name: string; predicted: number; }
  interface OutlineSourceRequest { source: Source; }
  interface OutlineSourceResponse { channels: ChannelOutline[]; exportFormats: string[]; warnings: string[]; }
  interface PlannedRun { name: string; conditions: RunConditions; seconds?: number; run?: string; }
  interface PlatingCurve { slenderness?: number; alpha: number; beta: number; epsilon: number; }
  interface PlatingMasuda { length?: number; breadth?: number; block?: number; asPrinted: boolean; }
  interface PlatingTolerance { slenderness: number; failureProbability: number; deflection?: number; extrapolated: boolean; }
  interface PlatingVariate { mean: number; deviation: number; }
  interface PooledSea { conditions: RunConditions; runs: string[]; leftOut: LeftOutRun[]; encounters: number; encountersWanted: number; passesNeeded?: number; irregular: AnalyseIrregularResponse; whipping: AnalyseWhippingResponse; warnings: string[]; }
  interface PredictRequest { fn: number[]; headings: number[]; lambdaOverL: number[]; stations: number[]; points: TheoryPoint[]; pressureStations: number[]; responses: string[]; method: string; momentAxis?: number; shearCentre?: number; waveHeight?: number; springing: boolean; twoNodeFrequency?: number; logDecrement?: number; panels?: number; }
  interface PredictResponse { ship: string; approximate: boolean; method: string; lambdaOverL: number[]; peaks: TheoryPeak[]; curves: TheoryCurve[]; warnings: string[]; sheet: Sheet; panels?: number; }
  interface PreviewImportRequest { file: ImportFileRequest; }
  interface PreviewImportResponse { channels: PreviewedChannel[]; targets: ImportTarget[]; start?: number; end?: number; warnings: string[]; }
  interface PreviewedChannel { name: string; unit: string; sampleRate?: number; min?: number; max?: number; match: string; }
  interface ProbePlace { channel: string; position: number; }
  interface ReadSeriesRequest { source: Source; }
  interface ReadSeriesResponse { channel: ChannelOutline; first: number; values: number[]; times: number[]; warnings: string[]; }
  interface ReflectionLine { frequency: number; incident?: number; reflected?: number; reflection?: number; }
  interface RegularChannel { name: string; unit: string; gain?: number; gainUncertainty?: number; phase?: number; phaseUncertainty?: number; harmonics: RegularHarmonic[]; mean?: number; hogging?: number; sagging?: number; totalHogging?: number; totalSagging?: number; window?: Interval; settled: boolean; problem: string; stillWater?: number; hoggingFromStillWater?: number; saggingFromStillWater?: number; gainFitUncertainty?: number; phaseFitUncertainty?: number; }
  interface RegularHarmonic { order: number; amplitude: number; phase: number; }
  interface ReplayRequest { source: Source; wave: string; }
  interface ReplayResponse { source: string; wave: string; window?: Interval; stations: ReplayedStation[]; simulated: boolean; warnings: string[]; sheet: Sheet; }
  interface ReplayedStation { station: number; channels: string[]; correlation: number; error: number; fromStillWater: boolean; waves: ReplayedWave[]; hoggingRatio: number; saggingRatio: number; }
  interface ReplayedWave { time: number; hogging: number; sagging: number; predictedHogging: number; predictedSagging: number; }
  interface ReportSettings { title: string; client: string; author: string; remarks: string; sections: string[]; loadings: string[]; runs: string; plating: boolean; method: string; springing: boolean; panels?: number; }
  interface RigChannel { name: string; unit?: string; clipping: boolean; zeroed: boolean; uncalibrated: boolean; }
  interface RigDevice { name: string; state: string; rate: number; lostSamples: number; message?: string; }
  interface RigStatus { state: string; run?: string; conditions: RunConditions; elapsed: number; seconds?: number; runStart?: number; lostSamples: number; lastRun?: string; zeroed?: string; simulated: boolean; devices: RigDevice[]; channels: RigChannel[]; freeBytes?: number; queueFill: number; influx?: InfluxBacklog; fault?: string; next: PlannedRun; latestRun?: string; planned?: string; }
  interface RunConditions { kind: string; speed: number; heading?: number; waveHeight?: number; wavePeriod?: number; peakEnhancement?: number; dry: boolean; bend: BendLoading; notes: string; loading?: string; mode?: string; band?: Interval; }
  interface RunEntry { id: string; state: string; started: string; seconds: number; lostSamples: number; simulated: boolean; conditions: RunConditions; window?: Interval; verdict?: string; reasons: string[]; loading: string; setAside: boolean; accepted: boolean; counted?: boolean; amendments: Amendment[]; }
  interface RunEvent { device: string; channels: string[]; from: number; to: number; text: string; }
  interface RunGap { device: string; from: number; seconds: number; samples: number; cause: string; }
  interface RunSummary { run: string; state: string; started: string; seconds: number; lostSamples: number; simulated: boolean; conditions: RunConditions; planned?: string; triggeredAt?: number; window?: Interval; verdict?: string; reasons: string[]; gaps: RunGap[]; drift: ZeroDrift[]; warnings: string[]; sheet: Sheet; loading: string; setAside: boolean; accepted: boolean; counted?: boolean; amendments: Amendment[]; setupDifferences: string[]; setupUnknown?: string; events: RunEvent[]; }
  interface RunTrigger { channel?: string; level?: number; preTrigger?: number; }
  interface SaveReportSettingsRequest { settings: ReportSettings; }
  interface SaveReportSettingsResponse { }
  interface ScaleQuantityRequest { quantity: string; to: string; ratio?: number; densityRatio?: number; }
  interface ScaleQuantityResponse { value: number; unit: string; factor: number; warnings: string[]; sheet: Sheet; to: string; ratio: number; densityRatio: number; }
  interface ScaledImpact { peak: number; riseTime: number; duration?: number; impulse?: number; }
  interface SeaCalibration { run: string; sea: IrregularSeaState; isReference: boolean; }
  interface Seiche { period: number; amplitude: number; }
  interface SetRunWindowRequest { id: string; window?: Interval; }
  interface SetRunWindowResponse { run: RunEntry; }
  interface Sheet { title: string; facts: Fact[]; tables: Table[]; charts: Chart[]; notes: string[]; }
  interface ShipExtreme { channel: string; unit: string; fromStillWater: boolean; hogging: TailExtreme; sagging: TailExtreme; waveHogging: TailExtreme; waveSagging: TailExtreme; }
  interface ShortTermStatistics { response: string; station?: number; heading: number; unit: string; std: number; mean: number; significant: number; highestTenth: number; expectedLargest?: number; period?: number; peaks: number; }
  interface SimulateRequest { fn: number; heading?: number; waveHeight: number; wavePeriod: number; gamma?: number; seconds?: number; seed?: number; stations: number[]; method: string; momentAxis?: number; rigid: boolean; twoNodeFrequency?: number; logDecrement?: number; refine?: number; out: string; loading: string; panels?: number; }
  interface SimulateResponse { ship: string; approximate: boolean; method: string; twoNodeFrequency?: number; logDecrement?: number; lambdaOverL: number; encounterFrequency: number; sampleRate: number; cutoff?: number; window?: Interval; wave: SimulatedMotion; heave: SimulatedMotion; pitch: SimulatedMotion; loads: SimulatedLoad[]; bottomSlams: number; deckWettings: number; maxWaterOnDeck: number; file: string; warnings: string[]; sheet: Sheet; }
  interface SimulatedLoad { station: number; first?: number; hogging: number; sagging: number; totalHogging: number; totalSagging: number; stillWater: number; deviation: number; whippingDeviation: number; maxShear: number; maxAcceleration: number; }
  interface SimulatedMotion { first?: number; min: number; max: number; deviation: number; }
  interface Source { name: string; window?: Interval; channels: string[]; rate?: number; raw: boolean; }
  interface StartRunRequest { conditions?: RunConditions; seconds?: number; trigger?: RunTrigger; planned?: string; zeroBefore?: number; zeroAfter?: number; settle?: number; untilStopped: boolean; force: boolean; }
  interface StartRunResponse { run?: string; }
  interface SteepSeaFactors { hoggingFactor: number; saggingFactor: number; whippingFactor?: number; hogging: number; sagging: number; }
  interface StopRunRequest { }
  interface StopRunResponse { summary?: RunSummary; }
  interface StreamPredictionRequest { job: PredictRequest; progress: boolean; }
  interface StreamPredictionResponse { summary: PredictResponse; curves: TheoryCurve[]; progress: string; }
  interface StreamSamplesRequest { channels: string[]; maxRate?: number; }
  interface StreamSamplesResponse { clockStarted: string; blocks: LiveBlock[]; skipped: number; status: RigStatus; }
  interface StreamWhippingRequest { source: Source; cutoff?: number; separation: string; }
  interface StreamWhippingResponse { channel: string; unit: string; cutoff: number; start: number; sampleRate: number; total: number[]; wave: number[]; whipping: number[]; }
  interface SyncRunsRequest { again: boolean; }
  interface SyncRunsResponse { destination: string; values: number; warnings: string[]; sheet: Sheet; differences: string[]; runs: SyncedRun[]; }
  interface SyncedRun { id: string; values: number; }
  interface Table { title: string; headers: string[]; rows: TableRow[]; detail: boolean; }
  interface TableCell { text?: string; number?: number; }
  interface TableRow { cells: TableCell[]; }
  interface TailExtreme { mostProbable: number; lower: number; upper: number; }
  interface TakeReadingRequest { seconds?: number; conditions?: RunConditions; reference: HeldReference; }
  interface TakeReadingResponse { channels: ChannelReading[]; }
  interface TakeZeroRequest { seconds?: number; force: boolean; }
  interface TakeZeroResponse { channels: ChannelReading[]; afterRun?: string; drift: ZeroDrift[]; warnings: string[]; sheet: Sheet; seconds: number; simulated: boolean; }
  interface TheoryCurve { fn: number; heading: number; response: string; station?: number; y?: number; z?: number; amplitudes: number[]; phases: number[]; }
  interface TheoryMode { nodes: number; dryFrequency: number; wetFrequency: number; measuredDry?: number; measuredWet?: number; modalMass: number; shape: TheoryModeOrdinate[]; }
  interface TheoryModeOrdinate { station: number; deflection: number; moment: number; dryDeflection: number; dryMoment: number; }
  interface TheoryPeak { response: string; station?: number; y?: number; z?: number; amplitude: number; perMetre: number; fn: number; heading: number; lambdaOverL: number; }
  interface TheoryPoint { station: number; y: number; z: number; }
  interface TheoryRadiation { fn: number; force: string; motion: string; addedMass: number[]; damping: number[]; }
  interface TheoryStillWater { station: number; shear: number; moment: number; }
  interface TheoryWaveForce { fn: number; heading: number; force: string; amplitudes: number[]; phases: number[]; froudeKrylovAmplitudes: number[]; froudeKrylovPhases: number[]; }
  interface Trace { name: string; x: number[]; y: number[]; style: string; error: number[]; group: string; }
  interface TrialComparison { run: string; fn: number; heading: number; significantHeight: number; peakPeriod: number; seaMeasured: boolean; gauges: TrialMoment[]; whipping: TrialVibration[]; simulated: boolean; leftOut: LeftOutRun[]; setup: TrialSetup; method: string; }
  interface TrialGauge { channel: string; station: number; sectionModulus?: number; }
  interface TrialMoment { name: string; station: number; std: number; stdUncertainty: number; perHeight: number; theoryPerHeight: number; modelPerHeight?: number; modelUncertainty?: number; scaledModelPerHeight?: number; modelRuns: string[]; sectionModulus?: number; }
  interface TrialSetup { gauges: TrialGauge[]; sectionModulus?: number; youngsModulus?: number; unit?: string; wave?: string; waveFixed: boolean; shortCrested: boolean; }
  interface TrialVibration { from: string; frequency: number; frequencyUncertainty?: number; logDecrement?: number; logDecrementUncertainty?: number; }
  interface UncertaintyBudget { calibration: number; waveAmplitude: number; fit: number; repeats: number; scale: number; combined: number; coverageFactor: number; }
  interface UploadFileRequest { uploadId: string; offset: number; content: string; }
  interface UploadFileResponse { uploadId: string; }
  interface VibrationMode { frequency: number; frequencyUncertainty: number; logDecrement: number; logDecrementUncertainty: number; dampingRatio: number; dampingRatioUncertainty: number; }
  interface WaveSetup { wave?: string; speed?: number; heading?: number; depth?: number; wavePeriod?: number; probeAhead?: number; probePort?: number; probeFixed: boolean; waveHeight?: number; }
  interface WhippingChannel { name: string; unit: string; station?: number; mean: number; waveStd: number; whippingStd: number; max: number; min: number; waveMax: number; waveMin: number; whippingMax: number; hogging: WhippingExtremes; sagging: WhippingExtremes; fatigue: WhippingFatigue; slamCount: number; whippingFrequency?: number; underWay?: VibrationMode; isLoad: boolean; separation: string; stillWater?: number; hoggingFromStillWater?: number; saggingFromStillWater?: number; waveHoggingFromStillWater?: number; waveSaggingFromStillWater?: number; }
  interface WhippingExtremes { peaks: number; largest: number; waveLargest: number; whippingShare?: number; rayleighLargest?: number; weibull?: WhippingWeibull; waveWeibull: WhippingWeibull; }
  interface WhippingFatigue { cycles: number; waveCycles: number; equivalentRange?: number; waveEquivalentRange?: number; damageRatio?: number; damage?: number; waveDamage?: number; }
  interface WhippingPass { run: string; window?: Interval; start: number; slamCount: number; whippingFactor?: number; }
  interface WhippingPool { passes: WhippingPass[]; leftOut: LeftOutRun[]; slamsPerHour: number; whippingFactor?: number; extremes: ShipExtreme[]; }
  interface WhippingSharesAtCutoff { cutoff: number; hoggingShare: number; saggingShare: number; }
  interface WhippingSharesByRinging { hoggingShare: number; saggingShare: number; damageRatio: number; explained: number; }
  interface WhippingSlam { time: number; amplitude: number; max: number; min: number; }
  interface WhippingWeibull { shape: number; scale: number; }
  interface ZeroDrift { name: string; unit?: string; drift: number; noise: number; unsettled: boolean; }
}

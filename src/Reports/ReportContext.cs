using Windstream.Reports.Products;

namespace Windstream.Reports;

/// <summary>What every section may know.</summary>
public sealed record ReportContext(ReportRequest Request, Period Period, BuoyArchive Buoys);

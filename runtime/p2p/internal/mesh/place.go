package mesh

import (
	"errors"
	"math"
	"slices"

	"glpc/runtime/internal/seam"
)

// A point is on the globe, in degrees.
type point struct{ latitude, longitude float64 }

// distance is along a great circle, in metres.
func (p point) distance(q point) float64 {
	const earthRadius, radian = 6371008.8, math.Pi / 180
	north := math.Sin((q.latitude - p.latitude) * radian / 2)
	east := math.Sin((q.longitude - p.longitude) * radian / 2)
	haversine := north*north + math.Cos(p.latitude*radian)*math.Cos(q.latitude*radian)*east*east
	return 2 * earthRadius * math.Asin(math.Sqrt(min(haversine, 1)))
}

// places serves the declarations of places.
type places struct {
	position  *point
	regions   []*region
	crossings []seam.Event
}

// A region that was declared with no position is centred on the first one.
type region struct {
	stream    int
	centre    *point
	radius    float64
	now, told standing
}

// A standing is where the agent is with regard to a region.
type standing struct{ outside, unobservable bool }

// unobservableMark is the Address of a stored place whose stream last got
// that event. Its Open says that the agent is outside.
const unobservableMark = "unobservable"

func (r *region) stored() seam.StoredDeclaration {
	d := seam.StoredDeclaration{Subject: seam.Place, Stream: r.stream, Radius: r.radius, Open: r.told.outside}
	if r.told.unobservable {
		d.Address = unobservableMark
	}
	if r.centre != nil {
		d.Centre = []float64{r.centre.latitude, r.centre.longitude}
	}
	return d
}

func (m *Mesh) restorePlace(d seam.StoredDeclaration) error {
	r := &region{stream: d.Stream, radius: d.Radius, told: standing{d.Open, d.Address == unobservableMark}}
	switch len(d.Centre) {
	case 0:
	case 2:
		r.centre = &point{d.Centre[0], d.Centre[1]}
	default:
		return errors.New("the centre of a place is not a latitude and a longitude")
	}
	m.regions = append(m.regions, r)
	return nil
}

func (m *Mesh) declarePlace(d seam.Declaration) {
	r := &region{stream: d.Stream, centre: m.position, radius: d.Radius}
	m.regions = append(m.regions, r)
	m.survey(r)
}

func (m *Mesh) removePlace(stream int) {
	m.regions = slices.DeleteFunc(m.regions, func(r *region) bool { return r.stream == stream })
	m.crossings = slices.DeleteFunc(m.crossings, func(e seam.Event) bool { return e.Stream == stream })
}

// startPlaces carries on from what the streams were told in the last run.
func (m *Mesh) startPlaces() {
	m.crossings = nil
	for _, r := range m.regions {
		r.now = r.told
		m.survey(r)
	}
}

// SetPosition is described in package p2p.
func (m *Mesh) SetPosition(latitude, longitude float64) {
	if math.Abs(latitude) <= 90 && math.Abs(longitude) <= 180 {
		m.move(&point{latitude, longitude})
	} else {
		m.move(nil)
	}
}

// ClearPosition is described in package p2p.
func (m *Mesh) ClearPosition() { m.move(nil) }

func (m *Mesh) move(to *point) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.position = to
	for _, r := range m.regions {
		m.survey(r)
	}
}

// survey reports a change of standing. A crossing made with no position is not reported.
func (m *Mesh) survey(r *region) {
	was := r.now
	r.now.unobservable = m.position == nil
	if m.position != nil {
		if r.centre == nil {
			r.centre = m.position
		}
		r.now.outside = m.position.distance(*r.centre) > r.radius
	}
	kind := seam.Entered
	switch {
	case r.now == was:
		return
	case r.now.unobservable:
		kind = seam.Unobservable
	case was.unobservable:
		kind = seam.Observable
	case r.now.outside:
		kind = seam.Exited
	}
	m.crossings = append(m.crossings, seam.Event{Kind: kind, Stream: r.stream})
	m.signal()
}

func (m *Mesh) placeEvents(events []seam.Event) []seam.Event {
	events = append(events, m.crossings...)
	m.crossings = nil
	return events
}

func (m *Mesh) takeCrossing(e seam.Event) {
	for _, r := range m.regions {
		switch {
		case r.stream != e.Stream:
		case e.Kind == seam.Entered || e.Kind == seam.Exited:
			r.told.outside = e.Kind == seam.Exited
		default:
			r.told.unobservable = e.Kind == seam.Unobservable
		}
	}
}

from lsqteach.course import digits_lost, examples

years, level = (examples()["seasons (simulated)"].table[k] for k in (1, 2))
wave = lt.fit(years, level, basis="1, t, sin(2*pi*t), cos(2*pi*t)")
assert len(years) == 8 * 12
assert round(lt.fit(years, level).residual_norm, 1) == 21.7 and round(wave.residual_norm, 1) == 5.0
rain, crop, sun = (examples()["harvests (simulated)"].table[k] for k in (1, 2, 3))
assert round(lt.fit(rain, crop).residual_norm, 1) == 3.6
assert round(lt.fit(np.column_stack([rain, sun]), crop).residual_norm, 1) == 1.2
assert line.x[1].round(1) == 1.4 and line.stderr[1].round(2) == 0.65
time, height, doubt = (examples()["thrown ball (simulated)"].table[k] for k in (1, 2, 3))
plain, weighted = lt.fit(time, height, 2), lt.fit(time, height, 2, sigma=doubt)
assert doubt[3] == 20 * doubt[0] and plain.residual_norm < np.linalg.norm(height - weighted(time))
assert (plain.stderr > 10 * weighted.stderr).all()
assert weighted.x[2].round(2) == -4.92 and plain.x[2].round(2) == -5.02
assert digits_lost(centred) < 4 and (digits_lost(raw) or 15) > 8
assert list(year) == list(range(1900, 2001, 10))
misses = [abs(lt.fit(year, people, k)(2010) - 308.7) for k in range(11)]
assert np.argmin(misses) == 2 and round(misses[2]) == 3 and round(misses[10] + 308.7) == 905
assert misses[2] < misses[3] < misses[6] < misses[8] < misses[10]
assert lt.sweep(np.ones(4)).R1 == -2 and np.allclose(lt.fit(t, b, 0, sigma=1).stderr, 1 / 2)
assert abs(raw.x[3]) < raw.stderr[3] and round(raw.residual_norm, 2) == 10.11
assert round(lt.fit(year, people, 2).residual_norm, 2) == 10.14
assert np.allclose(line.stderr, errors) and "2.2$ standard errors" in verdict
assert np.isclose(raw(2010), centred((2010 - 1950) / 50))
course.try_questions()
lt.try_controls(lab, seasons, harvests, ball)
